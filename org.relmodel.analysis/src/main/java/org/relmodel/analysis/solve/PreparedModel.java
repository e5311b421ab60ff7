package org.relmodel.analysis.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** An instance that is ready to be solved again and again, for other times and tolerances. */
public interface PreparedModel {
  Outcome<List<Answer>> solve(SolveOptions options);

  /** As {@link Solvers#meanLife}. Empty if it has no complete graphs. */
  Optional<Figure> meanLife(SolveOptions options);

  /**
   * Where there is no {@link #meanLife}: for each age, a bound on the mean life that is left, which
   * is infinite if none is known.
   */
  default DoubleUnaryOperator residualLife(Method method) {
    return age -> Double.POSITIVE_INFINITY;
  }

  /** As {@link Solvers#survival}. */
  Optional<Figure> survival(double time, SolveOptions options);

  /** The reliability at each time, with the tolerance as an absolute error. */
  default Outcome<List<Probability>> reliability(SolveOptions options) {
    return solve(options)
        .map(all -> all.stream().map(it -> it.solution().unreliability().complement()).toList());
  }

  /**
   * A solution's unreliability, and its reliability with the tolerance as a relative error if that
   * is possible.
   */
  default Odds odds(Solution solution, SolveOptions options) {
    Probability rest = solution.unreliability().complement();
    boolean isCoarse = rest.relativeError() > options.tolerance() && rest.value() < 0.5;
    Figure survival =
        (isCoarse ? survival(solution.time(), options) : Optional.<Figure>empty())
            .filter(it -> it.quantity().width() < rest.width())
            .orElse(Figure.of(rest, solution.guarantee()));
    return new Odds(
        solution.unreliability(),
        survival.probability(),
        solution.guarantee().and(survival.guarantee()) == Guarantee.BOUND);
  }

  /** The one graph of the last solve, reduced or not, if it had one. */
  default Optional<StateGraph> solvedGraph() {
    return Optional.empty();
  }

  /** Whether the model is pruned, so that what follows some states is unknown. */
  boolean isPruned();
}
