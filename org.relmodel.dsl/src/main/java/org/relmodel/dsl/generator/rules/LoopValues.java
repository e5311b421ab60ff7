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
  /** In parts of the tree, over all passes of all loops: about half a million simple rules. */
  private static final long MAX_UNROLLED = 10_000_000;

  /** Where a bound depends on the state, each value that it allows is a pass under a condition. */
  record Stretch(Interval values, Value first, Value last) {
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
  private final Map<Block, List<Statement>> nestsByBlock = new HashMap<>();
  private final Map<Loop, Long> partsByLoop = new HashMap<>();
  private long unrolled;

  LoopValues(Environment environment) {
    this.environment = environment;
  }

  boolean isOverrun() {
    return unrolled > MAX_UNROLLED;
  }

  /** None if the loop is empty, is never reached, or has a mistake. */
  List<Stretch> of(Loop loop, ExpressionCompiler compiler) {
    List<Stretch> stretches = stretches(loop, compiler);
    if (stretches.isEmpty() || isOverrun()) {
      return List.of();
    }
    boolean isOutermost = EcoreUtil2.getContainerOfType(loop.eContainer(), Loop.class) == null;
    if (unrolled + (isOutermost ? withInner(loop, stretches, compiler) : parts(loop, stretches))
        > MAX_UNROLLED) {
      stop();
      environment.error(
          Code.TOO_LARGE,
          Nodes.span(loop.getVariable()),
          "written out, the loops of this model would have more than "
              + Prose.count(MAX_UNROLLED, "part"));
      return List.of();
    }
    unrolled += (long) parts(loop, stretches);
    return stretches;
  }

  private List<Stretch> stretches(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    if (variable == null || environment.parsed().syntax().isBroken(variable)) {
      return List.of();
    }
    environment.checkUnique(variable);
    List<Stretch> stretches = new ArrayList<>();
    if (variable.getMembers() == null) {
      stretch(variable.getFirst(), variable.getLast(), variable, compiler)
          .ifPresent(stretches::add);
    } else {
      for (Expression member : variable.getMembers().getItems()) {
        (member instanceof Slice range
                ? stretch(range.getFirst(), range.getLast(), range, compiler)
                : stretch(member, member, member, compiler))
            .ifPresent(stretches::add);
      }
    }
    return stretches;
  }

  private Optional<Stretch> stretch(
      Expression from, Expression to, EObject whole, ExpressionCompiler compiler) {
    Value first = compiler.strict().number(from);
    Value last = compiler.strict().number(to);
    Optional<Interval> low = range(from, first, compiler);
    Optional<Interval> high = range(to, last, compiler);
    if (low.isEmpty() || high.isEmpty() || compiler.reach() == EvaluationMode.NEVER) {
      return Optional.empty();
    }
    if (low.get().low() > high.get().high()) {
      reportEmpty(whole, "%s to %s".formatted(low.get().low(), high.get().high()));
      return Optional.empty();
    }
    return Optional.of(new Stretch(new Interval(low.get().low(), high.get().high()), first, last));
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

  private double parts(Loop loop, List<Stretch> stretches) {
    return stretches.stream()
            .mapToDouble(it -> (double) it.values.high() - it.values.low() + 1)
            .sum()
        * partsByLoop.computeIfAbsent(loop, environment.macros()::partsOf);
  }

  /** Counts the loops inside too, so that too many are refused before any rule is made. */
  private double withInner(Loop loop, List<Stretch> stretches, ExpressionCompiler compiler) {
    double parts = parts(loop, stretches);
    List<Statement> nests = nests(loop.getBody());
    for (Stretch stretch : nests.isEmpty() ? List.<Stretch>of() : stretches) {
      boolean isFixed = stretch.first.constant().isPresent() && stretch.last.constant().isPresent();
      for (long value = stretch.values.low();
          isFixed && value <= stretch.values.high() && parts <= MAX_UNROLLED;
          value++) {
        parts +=
            partsOfLoops(
                nests, compiler.with(loop.getVariable(), Value.number(Rational.of(value))));
      }
    }
    return parts;
  }

  private double partsOfLoops(List<Statement> nests, ExpressionCompiler compiler) {
    double parts = 0;
    for (Statement nest : nests) {
      if (nest instanceof Loop loop) {
        parts += withInner(loop, stretches(loop, compiler), compiler);
      } else if (nest instanceof Conditional choice
          && choice.getCondition() != null
          && !environment.parsed().syntax().isBroken(choice.getCondition())) {
        Value condition = compiler.condition(choice.getCondition());
        for (Block branch : EcoreUtil2.typeSelect(choice.eContents(), Block.class)) {
          parts +=
              partsOfLoops(
                  nests(branch),
                  compiler.with(
                      compiler.reach().given(condition, branch.equals(choice.getWhenTrue()))));
        }
      }
    }
    return parts;
  }

  /** The statements of a block that are loops, or hold any. */
  private List<Statement> nests(Block block) {
    return nestsByBlock.computeIfAbsent(
        block,
        unused ->
            block.getStatements().stream()
                .filter(
                    it ->
                        !environment.parsed().syntax().isBroken(it)
                            && !EcoreUtil2.eAllOfType(it, Loop.class).isEmpty())
                .toList());
  }

  /** Ends all loops. */
  void stop() {
    unrolled = MAX_UNROLLED + 1;
  }
}
