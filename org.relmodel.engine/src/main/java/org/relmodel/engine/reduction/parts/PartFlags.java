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
 * Two slots beyond the model's for each part, by which a condition can tell that it has no way out,
 * or has been cut off. A dead end of the system is one of all its parts at once; a cut in any of
 * them cuts off the whole.
 */
record PartFlags(RuleModel model, int parts, boolean mayStall, boolean isCutOff) {
  private static final Interval TRUTH = new Interval(0, 1);

  static boolean isStalled(StateGraph graph, int state) {
    return !graph.isDead(state) && graph.firstTransition(state) == graph.endOfTransitions(state);
  }

  private Expr.Variable stalled(int part) {
    return new Expr.Variable(model.slots().size() + 2 * part, TRUTH);
  }

  Expr.Variable cut(int part) {
    return new Expr.Variable(stalled(part).slot() + 1, TRUTH);
  }

  List<Expr.Variable> of(int part) {
    return List.of(stalled(part), cut(part));
  }

  /** A state of a part, with its flags. */
  long[] state(int part, StateGraph graph, int number) {
    long[] state = Arrays.copyOf(graph.state(number), cut(part).slot() + 1);
    state[stalled(part).slot()] = mayStall && isStalled(graph, number) ? 1 : 0;
    state[cut(part).slot()] = graph.isLeftOut(number) ? 1 : 0;
    return state;
  }

  List<Cause> causes() {
    return solvedModel().causes();
  }

  private RuleModel solvedModel() {
    return isCutOff ? model.cutOff() : model;
  }

  /** The cut first, then the model's deaths, then the dead end. */
  List<Death> around(List<Death> deaths) {
    RuleModel solved = solvedModel();
    IntUnaryOperator indices = isCutOff ? model.indicesAfterCutOff() : IntUnaryOperator.identity();
    return Stream.of(
            // Where nothing is cut off the condition never holds, and the diagram never has this
            // cause.
            List.of(
                death(
                    isCutOff,
                    Expr.Connective.OR,
                    this::cut,
                    solved.causes().indexOf(model.leftOutCause()))),
            deaths.stream().map(it -> it.renumbered(indices)).toList(),
            List.of(death(mayStall, Expr.Connective.AND, this::stalled, solved.deadEndCause())))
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
