package org.relmodel.engine.explore;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;

/** Tests a condition in every state of a graph. */
public final class Violations {
  private Violations() {}

  /**
   * The states in which a condition fails, if there are any.
   *
   * @throws ModelException if it has no value in some state that positive rates lead to
   */
  public static Optional<Occurrences> of(Condition condition, StateGraph graph, Monitor monitor) {
    Formula formula = new Formula(condition.expr());
    BitSet reachable = graph.reachable();
    return IntStream.range(0, graph.stateCount())
        .filter(
            state -> {
              monitor.checkCancelled();
              try {
                return !formula.holds(graph.state(state));
              } catch (EvaluationException fault) {
                if (!reachable.get(state)) {
                  return false;
                }
                throw new ModelException(condition.span(), fault.problem(), graph.describe(state));
              }
            })
        .mapToObj(state -> new Occurrences(1, state))
        .reduce(Occurrences::plus);
  }
}
