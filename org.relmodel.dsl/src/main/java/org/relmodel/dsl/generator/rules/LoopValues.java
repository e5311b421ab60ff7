package org.relmodel.dsl.generator.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Span;

/** Finds the values of a FOR loop's variable. */
final class LoopValues {
  /** In nodes of the tree, over all passes of all loops: about half a million simple rules. */
  private static final long MAX_UNROLLED = 10_000_000;

  /**
   * Consecutive values of the variable. If a bound depends on the state, these are all the values
   * that it allows, and each pass is guarded by a condition.
   */
  record PassRange(Interval values, Value first, Value last) {
    Value holds(long value, ExpressionCompiler compiler, EObject part) {
      return compiler.combine(
          part,
          Type.CONDITION,
          List.of(first, last),
          ends ->
              Exprs.junction(
                  Expr.Connective.AND,
                  List.of(
                      Exprs.comparison(ends.get(0), Relation.AT_MOST, Exprs.constant(value)),
                      Exprs.comparison(ends.get(1), Relation.AT_LEAST, Exprs.constant(value)))));
    }
  }

  private final Environment environment;
  private final Map<Block, List<Statement>> statementsWithLoops = new HashMap<>();
  private final Map<Loop, Long> partsByLoop = new HashMap<>();
  private long unrolled;

  LoopValues(Environment environment) {
    this.environment = environment;
  }

  boolean isOverLimit() {
    return unrolled > MAX_UNROLLED;
  }

  /** The ranges of a loop. There are none if it is empty, is never reached, or has an error. */
  List<PassRange> of(Loop loop, ExpressionCompiler compiler) {
    List<PassRange> ranges = ranges(loop, compiler);
    if (ranges.isEmpty() || isOverLimit()) {
      return List.of();
    }
    boolean isOutermost = EcoreUtil2.getContainerOfType(loop.eContainer(), Loop.class) == null;
    if (unrolled + (isOutermost ? partsWithInnerLoops(loop, ranges, compiler) : parts(loop, ranges))
        > MAX_UNROLLED) {
      stop();
      environment.error(
          Code.TOO_LARGE,
          Nodes.span(loop.getVariable()),
          "written out, the loops of this model would have more than "
              + Prose.count(MAX_UNROLLED, "part"));
      return List.of();
    }
    unrolled += (long) parts(loop, ranges);
    return ranges;
  }

  private List<PassRange> ranges(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    if (variable == null || environment.parsed().syntax().isBroken(variable)) {
      return List.of();
    }
    environment.checkUnique(variable);
    List<PassRange> ranges = new ArrayList<>();
    if (variable.getMembers() == null) {
      passRange(variable.getFirst(), variable.getLast(), variable, compiler).ifPresent(ranges::add);
    } else {
      for (Expression member : variable.getMembers().getItems()) {
        (member instanceof Slice range
                ? passRange(range.getFirst(), range.getLast(), range, compiler)
                : passRange(member, member, member, compiler))
            .ifPresent(ranges::add);
      }
    }
    return ranges;
  }

  private Optional<PassRange> passRange(
      Expression from, Expression to, EObject whole, ExpressionCompiler compiler) {
    Value first = compiler.strict().number(from);
    Value last = compiler.strict().number(to);
    Optional<Interval> low = range(from, first, compiler);
    Optional<Interval> high = range(to, last, compiler);
    if (low.isEmpty() || high.isEmpty() || compiler.mode() == EvaluationMode.NEVER) {
      return Optional.empty();
    }
    if (low.get().low() > high.get().high()) {
      reportEmpty(whole, "%s to %s".formatted(low.get().low(), high.get().high()));
      return Optional.empty();
    }
    return Optional.of(
        new PassRange(new Interval(low.get().low(), high.get().high()), first, last));
  }

  private static Optional<Interval> range(
      Expression written, Value bound, ExpressionCompiler compiler) {
    if (!(bound instanceof Value.Scalar scalar)) {
      return Optional.empty();
    }
    Optional<Interval> range =
        bound.constant().isEmpty()
            ? IntervalAnalysis.of(scalar.expr())
            : bound.constant().get().toWhole().stream()
                .mapToObj(it -> new Interval(it, it))
                .findAny();
    if (range.isEmpty()) {
      compiler.badValue(
          written,
          "the bound of a FOR loop must be a whole number"
              + bound.constant().map(it -> ", not " + it).orElse(" in every state"));
    }
    return range;
  }

  /** {@code FOR J = I+1, N} is meant to be empty at the end, and {@code FOR I = 2, N} may be. */
  private void reportEmpty(EObject range, String bounds) {
    List<Reference> names = EcoreUtil2.getAllContentsOfType(range, Reference.class);
    Span place = Nodes.span(range);
    if (names.isEmpty() && range instanceof LoopVariable) {
      environment.error(
          Code.VALUE, place, "a FOR loop counts upward, so it cannot go from " + bounds);
    } else if (names.stream()
        .flatMap(name -> Symbols.target(name).stream())
        .noneMatch(LoopVariable.class::isInstance)) {
      environment.warning(
          Code.EMPTY_LOOP, place, "this loop goes from " + bounds + ", so it makes no rules");
    }
  }

  private double parts(Loop loop, List<PassRange> ranges) {
    return ranges.stream().mapToDouble(it -> (double) it.values.high() - it.values.low() + 1).sum()
        * partsByLoop.computeIfAbsent(loop, environment.macros()::partsOf);
  }

  /** Counts the loops inside too, so that too many are refused before any rule is made. */
  private double partsWithInnerLoops(
      Loop loop, List<PassRange> ranges, ExpressionCompiler compiler) {
    double parts = parts(loop, ranges);
    List<Statement> withLoops = withLoops(loop.getBody());
    for (PassRange passRange : withLoops.isEmpty() ? List.<PassRange>of() : ranges) {
      boolean isFixed =
          passRange.first.constant().isPresent() && passRange.last.constant().isPresent();
      for (long value = passRange.values.low();
          isFixed && value <= passRange.values.high() && parts <= MAX_UNROLLED;
          value++) {
        parts +=
            partsOfLoops(
                withLoops, compiler.with(loop.getVariable(), Value.number(Rational.of(value))));
      }
    }
    return parts;
  }

  private double partsOfLoops(List<Statement> withLoops, ExpressionCompiler compiler) {
    double parts = 0;
    for (Statement statement : withLoops) {
      if (statement instanceof Loop loop) {
        parts += partsWithInnerLoops(loop, ranges(loop, compiler), compiler);
      } else if (statement instanceof Conditional choice
          && choice.getCondition() != null
          && !environment.parsed().syntax().isBroken(choice.getCondition())) {
        Value condition = compiler.condition(choice.getCondition());
        for (Block branch : EcoreUtil2.typeSelect(choice.eContents(), Block.class)) {
          parts +=
              partsOfLoops(
                  withLoops(branch),
                  compiler.with(
                      compiler.mode().given(condition, branch.equals(choice.getWhenTrue()))));
        }
      }
    }
    return parts;
  }

  /** The statements of a block that are loops, or hold any. */
  private List<Statement> withLoops(Block block) {
    return statementsWithLoops.computeIfAbsent(
        block,
        unused ->
            block.getStatements().stream()
                .filter(
                    it ->
                        !environment.parsed().syntax().isBroken(it)
                            && !EcoreUtil2.eAllOfType(it, Loop.class).isEmpty())
                .toList());
  }

  /** Makes every loop stop unrolling. */
  void stop() {
    unrolled = MAX_UNROLLED + 1;
  }
}
