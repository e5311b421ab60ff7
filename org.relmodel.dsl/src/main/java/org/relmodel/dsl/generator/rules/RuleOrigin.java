package org.relmodel.dsl.generator.rules;

import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.generator.expression.Scope;

/** The TRANTO that a rule came from, in one pass of the loops around it. */
public record RuleOrigin(Transition transition, Scope scope) {}
