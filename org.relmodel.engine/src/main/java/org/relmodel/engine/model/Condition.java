package org.relmodel.engine.model;

import org.relmodel.engine.expr.Expr;

/** A condition on the state, and where it was written. */
public record Condition(Expr expr, Span span) {}
