package org.relmodel.dsl.compile;

import org.relmodel.dsl.ast.Transition;

/** The TRANTO that a rule came from, in one pass of the loops around it. */
public record RuleOrigin(Transition transition, Scope scope) {}
