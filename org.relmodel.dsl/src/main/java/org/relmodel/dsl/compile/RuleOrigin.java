package org.relmodel.dsl.compile;

import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Transition;

/** The TRANTO that a rule came from, in one pass of the loops around it. */
public final class RuleOrigin {
  private final Transition transition;
  private final ExpressionCompiler compiler;

  RuleOrigin(Transition transition, ExpressionCompiler compiler) {
    this.transition = transition;
    this.compiler = compiler;
  }

  public Transition transition() {
    return transition;
  }

  /** What a part of the rule, or of a definition that it uses, stands for in this pass. */
  public Value valueOf(Expression part) {
    return compiler.with(Reach.GUARDED).compile(part);
  }
}
