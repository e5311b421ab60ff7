package org.relmodel.engine.model;

import org.relmodel.engine.expr.Expr;

/** Gives a slot a new value. Both are expressions, and both read the state being left. */
public record Update(Expr slot, Expr value) {}
