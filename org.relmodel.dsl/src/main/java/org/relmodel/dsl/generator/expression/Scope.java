package org.relmodel.dsl.generator.expression;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.expr.Expr;

/**
 * What the names mean at one use of an expression: in one pass of its loops, and one call of its
 * macro.
 */
public final class Scope {
  private final ExpressionCompiler compiler;

  public Scope(ExpressionCompiler compiler) {
    this.compiler = compiler.with(EvaluationMode.GUARDED);
  }

  /** The value of a part in a rate, where quoted text may have changed the constants. */
  public Value inRate(Expression part) {
    return compiler.inRate(true).compile(part);
  }

  /** The value of a part in a condition or a destination, which quoted text does not change. */
  public Value inRules(Expression part) {
    return compiler.inRate(false).compile(part);
  }

  /**
   * The distribution that a name or a call stands for, if it is one whose parameters are constants.
   */
  public Optional<Distribution> distribution(Reference part) {
    Symbol symbol = Symbols.target(part).orElse(null);
    boolean isCall =
        symbol instanceof Predefined
            && SpecialFunction.named(symbol.getName())
                .filter(SpecialFunction::isDistribution)
                .isPresent();
    if (!(isCall || symbol instanceof Definition)
        || compiler.environment().firstVariableIn(part).isPresent()) {
      return Optional.empty();
    }
    Value value =
        isCall
            ? new CallCompiler(compiler.with(EvaluationMode.NEVER), part)
                .compile(SpecialFunction.valueOf(Names.key(Nodes.name(part))))
            : compiler.environment().valueOf(requireNonNull(symbol));
    return value instanceof Value.Distribution distribution
        ? distribution.variate().flatMap(Expr.Variate::fixed)
        : Optional.empty();
  }

  /** The scope of the body of a macro, at one of its calls. */
  public Scope within(Macro macro, Reference call) {
    return new Scope(MacroExpander.bind(macro, call, compiler.inRate(true)));
  }
}
