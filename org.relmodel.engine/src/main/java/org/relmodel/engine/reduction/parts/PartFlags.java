package org.relmodel.engine.reduction.parts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RuleModel;

/**
 * Two extra slots for each part, by which a condition can tell that the part is in a dead end, or
 * in a state that was left out. The system is in a dead end when all its parts are, and is cut off
 * when any part is.
 */
record PartFlags(RuleModel model, int parts, boolean mayDeadEnd, boolean isCutOff) {
  private static final Interval TRUTH = new Interval(0, 1);

  static boolean isDeadEnd(StateGraph graph, int state) {
    return !graph.isDead(state) && graph.firstTransition(state) == graph.endOfTransitions(state);
  }

  private Expr.Variable deadEnd(int part) {
    return new Expr.Variable(model.slots().size() + 2 * part, TRUTH);
  }

  Expr.Variable leftOut(int part) {
    return new Expr.Variable(deadEnd(part).slot() + 1, TRUTH);
  }

  List<Expr.Variable> of(int part) {
    return List.of(deadEnd(part), leftOut(part));
  }

  /** A state of a part, with its flags. */
  long[] state(int part, StateGraph graph, int number) {
    long[] state = Arrays.copyOf(graph.state(number), leftOut(part).slot() + 1);
    state[deadEnd(part).slot()] = mayDeadEnd && isDeadEnd(graph, number) ? 1 : 0;
    state[leftOut(part).slot()] = graph.isLeftOut(number) ? 1 : 0;
    return state;
  }

  List<Cause> causes() {
    return solvedModel().causes();
  }

  private RuleModel solvedModel() {
    return isCutOff ? model.cutOff() : model;
  }

  /**
   * The death conditions in the order of testing: being cut off, then the model's own, then the
   * dead end.
   */
  List<Death> withFlagDeaths(List<Death> deaths) {
    RuleModel solved = solvedModel();
    IntUnaryOperator indices = isCutOff ? model.indicesAfterCutOff() : IntUnaryOperator.identity();
    // This is -1 if nothing is cut off, but then its condition never holds.
    int leftOutCause = solved.causes().indexOf(model.leftOutCause());
    return Stream.of(
            List.of(death(isCutOff, Expr.Connective.OR, this::leftOut, leftOutCause)),
            deaths.stream().map(it -> it.renumbered(indices)).toList(),
            List.of(death(mayDeadEnd, Expr.Connective.AND, this::deadEnd, solved.deadEndCause())))
        .flatMap(List::stream)
        .toList();
  }

  private Death death(
      boolean isPossible, Expr.Connective connective, IntFunction<Expr> flag, int cause) {
    Expr condition =
        isPossible
            ? new Expr.Junction(connective, IntStream.range(0, parts).mapToObj(flag).toList())
            : Exprs.constant(0);
    return new Death(new Condition(condition, model.span()), cause);
  }
}
