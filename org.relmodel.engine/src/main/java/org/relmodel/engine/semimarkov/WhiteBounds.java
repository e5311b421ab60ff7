package org.relmodel.engine.semimarkov;

import java.util.Arrays;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Computes White's bounds, choosing which states {@link WhiteSeries} treats as fast. A state with a
 * measured recovery is always fast. Another is treated as fast if that saves many ticks, and as
 * slow again if narrower bounds are worth the work.
 */
public final class WhiteBounds {
  /** At first, a state is fast if its exit rate times the mission time is above this. */
  private static final double FIRST_MAX_TICKS = 100;

  private static final double GROWTH = 30;

  /**
   * Work too small for a user to notice. Up to {@link #MAX_WORK} is spent only on bounds whose
   * relative error is above {@link #POOR_ERROR}.
   */
  private static final double NEGLIGIBLE_WORK = 5e6;

  private static final double MAX_WORK = 2e9;
  private static final double POOR_ERROR = 0.01;

  private final StateNumbering numbering;
  private final SolveOptions options;
  private final RunContext context;
  private final double[] exitRates;

  public WhiteBounds(StateNumbering numbering, SolveOptions options, RunContext context) {
    this.numbering = numbering;
    this.options = options;
    this.context = context;
    exitRates =
        Arrays.stream(numbering.order)
            .mapToDouble(state -> new HoldingTime(numbering.graph, state).exitRate())
            .toArray();
  }

  public Solution solve(double time) {
    double limit = Math.min(Double.MAX_VALUE, FIRST_MAX_TICKS / time);
    Solution best = series(limit, time);
    while (best.unreliability().relativeError() > options.tolerance()) {
      limit = nextLimit(limit);
      double work =
          PoissonTail.typicalCutoff(limit * time)
              * (numbering.graph.transitionCount() + numbering.safe + 20.0);
      if (!(work
          <= (best.unreliability().relativeError() > POOR_ERROR ? MAX_WORK : NEGLIGIBLE_WORK))) {
        break;
      }
      Solution next = series(limit, time);
      best = next.unreliability().width() < best.unreliability().width() ? next : best;
    }
    return best;
  }

  /**
   * The next limit to try: the greatest exit rate within {@link #GROWTH} times the least one above
   * the present limit. Infinite if there is none.
   */
  private double nextLimit(double limit) {
    double next =
        Arrays.stream(exitRates).filter(it -> it > limit).min().orElse(Double.POSITIVE_INFINITY);
    return Arrays.stream(exitRates)
        .filter(it -> it <= GROWTH * next && Double.isFinite(it))
        .reduce(next, Math::max);
  }

  private Solution series(double limit, double time) {
    return new WhiteSeries(numbering, exitRates, limit, time, context)
        .sum(options.truncation(), options.negligible());
  }
}
