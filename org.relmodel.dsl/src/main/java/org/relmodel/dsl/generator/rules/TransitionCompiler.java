package org.relmodel.dsl.generator.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.Assignment;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Destination;
import org.relmodel.dsl.ast.DrawnDelay;
import org.relmodel.dsl.ast.ExponentialRate;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Moments;
import org.relmodel.dsl.ast.Rate;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.generator.expression.DelayCompiler;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.ListItem;
import org.relmodel.dsl.generator.expression.ReferenceCompiler;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/** Compiles the destination and the rate of one TRANTO. */
final class TransitionCompiler {
  private final ExpressionCompiler compiler;
  private final StateSpaceCompiler space;

  TransitionCompiler(ExpressionCompiler compiler, StateSpaceCompiler space) {
    this.compiler = compiler;
    this.space = space;
  }

  List<Update> updates(Destination destination) {
    List<Update> updates = new ArrayList<>();
    if (destination.getPositions() == null) {
      Set<Rational> assigned = new HashSet<>();
      destination.getAssignments().forEach(it -> assign(it, assigned).ifPresent(updates::add));
      return updates;
    }
    List<ListItem> items =
        space
            .vector(
                destination.getPositions(),
                "this destination",
                compiler,
                item -> item instanceof Blank ? Value.invalid() : stateValue(item))
            .orElse(List.of());
    for (int at = 0; at < items.size(); at++) {
      int slot = space.flags() + at;
      if (items.get(at).value() instanceof Value.Scalar value
          && !(value.expr() instanceof Expr.Variable same && same.slot() == slot)) {
        updates.add(new Update(Exprs.constant(slot), value.expr()));
      }
    }
    return updates;
  }

  private Optional<Update> assign(Assignment assignment, Set<Rational> assigned) {
    Value slot = new ReferenceCompiler(compiler, assignment.getTarget()).slot(space::slotsOf);
    Value value = newValue(assignment);
    if (slot instanceof Value.Scalar it && it.expr() instanceof Expr.Undefined undefined) {
      return Optional.of(new Update(Exprs.constant(0), undefined));
    }
    Rational fixed = slot.constant().orElse(null);
    if (fixed != null && !assigned.add(fixed) && compiler.mode() != EvaluationMode.NEVER) {
      String name = space.slots().get((int) fixed.toWhole().orElseThrow()).name();
      compiler
          .diagnostics()
          .warning(
              Code.ASSIGNED_TWICE,
              Nodes.span(assignment),
              name + " is given two values in this destination; only the last counts");
    }
    return slot instanceof Value.Scalar target && value instanceof Value.Scalar source
        ? Optional.of(new Update(target.expr(), source.expr()))
        : Optional.empty();
  }

  private Value newValue(Assignment assignment) {
    Reference target = assignment.getTarget();
    if (assignment.getStep() != null) {
      return compiler.stepped(assignment, target, assignment.getStep());
    }
    Expression written = assignment.getValue();
    boolean isBoolean =
        Symbols.target(target).orElse(null) instanceof StateVariable variable && variable.isTruth();
    return written instanceof Conjunction && !isBoolean
        ? compiler.reject(Code.TYPE, assignment, "assignments are separated by commas, not by AND")
        : compiler.assignable(isBoolean, written, stateValue(written));
  }

  private Value stateValue(Expression written) {
    return checked(
        written,
        compiler.compile(written),
        it -> it.toWhole().isEmpty(),
        "the destination %s is not a whole number");
  }

  Timing timing(Rate rate) {
    if (rate instanceof DrawnDelay drawn) {
      return DelayCompiler.of(drawn.getLaw(), compiler)
          .<Timing>map(
              it ->
                  new Timing.Drawn(
                      it.length() instanceof Expr.Variate distribution
                          ? distribution
                          : new Expr.Variate(DistributionFamily.CONSTANT, List.of(it.length()))))
          .orElse(new Timing.Open());
    } else if (rate instanceof ExponentialRate exponential) {
      return notNegative(exponential.getValue(), "rate") instanceof Value.Scalar value
          ? new Timing.Exponential(value.expr(), exponential.isFast())
          : new Timing.Open();
    }
    Moments moments = (Moments) rate;
    Value mean = notNegative(moments.getMean(), "mean");
    Value deviation = notNegative(moments.getDeviation(), "standard deviation");
    Value fraction =
        moments.getFraction() == null
            ? Value.number(Rational.ONE)
            : checked(
                moments.getFraction(),
                compiler.inRate(true).number(moments.getFraction()),
                it -> it.signum() < 0 || it.compareTo(Rational.ONE) > 0,
                "the fraction %s is not within 0..1");
    return mean instanceof Value.Scalar m
            && deviation instanceof Value.Scalar d
            && fraction instanceof Value.Scalar f
        ? new Timing.Moments(m.expr(), d.expr(), f.expr())
        : new Timing.Open();
  }

  private Value notNegative(Expression written, String what) {
    return checked(
        written,
        compiler.inRate(true).number(written),
        it -> it.signum() < 0,
        "the " + what + " %s is negative");
  }

  /**
   * Reports a wrong constant at compile time, if it is a literal or a name, or is under no guard. A
   * calculation under a guard is left to the explorer: {@code (K-1)*L} may be negative just where
   * its rule never fires.
   */
  private Value checked(
      Expression written, Value value, Predicate<Rational> isWrong, String message) {
    Expression unsigned = written instanceof Signed signed ? signed.getOperand() : written;
    boolean isLiteralOrName = unsigned instanceof Literal || unsigned instanceof Reference;
    return value
        .constant()
        .filter(
            isWrong.and(
                unused ->
                    compiler.mode() != EvaluationMode.POSSIBLE
                        && (isLiteralOrName || compiler.mode() == EvaluationMode.CERTAIN)))
        .map(wrong -> compiler.badValue(written, message.formatted(wrong)))
        .orElse(value);
  }
}
