package org.relmodel.analysis.model;

import java.util.List;
import java.util.Map;
import org.relmodel.engine.expr.Rational;

/**
 * For each detector of a DETECTION, its share of the coverage with no spare checked, with one, and
 * with two.
 */
public record DetectorShares(String name, Map<String, List<Rational>> shares) {}
