package org.relmodel.analysis.model;

import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/** A name that the model itself gives each value of a range in turn, as SURE's variable is. */
public record SweptName(String name, Span place, List<Rational> values) {}
