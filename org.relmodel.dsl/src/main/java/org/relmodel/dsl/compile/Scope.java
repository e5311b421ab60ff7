package org.relmodel.dsl.compile;

import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Reference;

/**
 * What the names mean at one use of an expression: in one pass of its loops, and one call of its
 * macro.
 */
public final class Scope {
  private final ExpressionCompiler compiler;

  Scope(ExpressionCompiler compiler) {
    this.compiler = compiler.with(Reach.GUARDED);
  }

  /** A part as a rate reads it, which is after quoted text has had its say. */
  public Value inRate(Expression part) {
    return compiler.inRate(true).compile(part);
  }

  /** A part as the rules read it. */
  public Value inRules(Expression part) {
    return compiler.inRate(false).compile(part);
  }

  /** The scope of the body of a macro, at one of its calls. */
  public Scope within(Macro macro, Reference call) {
    return new Scope(Macros.bind(macro, call, compiler.inRate(true)));
  }
}
