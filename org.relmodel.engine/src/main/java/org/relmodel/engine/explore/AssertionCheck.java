package org.relmodel.engine.explore;

import java.util.BitSet;
import java.util.Optional;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.bytecode.Formula;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;

/** Tests a condition in every state of a graph. */
public final class AssertionCheck {
  private AssertionCheck() {}

  /**
   * The states in which a condition fails, if there are any.
   *
   * @throws ModelException if it has no value in some state that is reachable through positive
   *     rates
   */
  public static Optional<Occurrences> of(
      Condition condition, StateGraph graph, RunContext context) {
    Formula formula = new Formula(condition.expr());
    BitSet failing = new BitSet();
    BitSet reachable = null;
    for (int state = 0; state < graph.stateCount(); state++) {
      context.checkCancelled();
      try {
        failing.set(state, !formula.holds(graph.state(state)));
      } catch (EvaluationException error) {
        reachable = reachable == null ? graph.reachable() : reachable;
        if (reachable.get(state)) {
          throw new ModelException(condition.span(), error.problem(), graph.describe(state));
        }
      }
    }
    return failing.isEmpty()
        ? Optional.empty()
        : Optional.of(new Occurrences(failing.cardinality(), failing.nextSetBit(0)));
  }
}
