package org.relmodel.engine.semimarkov;

import java.util.Arrays;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Chooses the fast states for {@link WhiteSeries}. One with a measured recovery is always fast.
 * Another is taken for fast if that saves many ticks, and for slow again if the bounds are worth
 * it.
 */
public final class WhiteBounds {
  /** At first, a state is fast if it would be left so many times in a mission. */
  private static final double FEW_TICKS = 100;

  private static final double GROWTH = 30;

  /** Work that nobody waits for, and work that only poor bounds are worth. */
  private static final double UNNOTICED = 5e6;

  private static final double MAX_WORK = 2e9;
  private static final double POOR = 0.01;

  private final StateNumbering numbering;
  private final SolveOptions options;
  private final RunContext context;
  private final double[] speeds;

  public WhiteBounds(StateNumbering numbering, SolveOptions options, RunContext context) {
    this.numbering = numbering;
    this.options = options;
    this.context = context;
    speeds =
        Arrays.stream(numbering.order)
            .mapToDouble(state -> new HoldingTime(numbering.graph, state).speed())
            .toArray();
  }

  public Solution solve(double time) {
    double limit = Math.min(Double.MAX_VALUE, FEW_TICKS / time);
    Solution best = series(limit, time);
    while (best.unreliability().relativeError() > options.tolerance()) {
      limit = wider(limit);
      double work =
          PoissonTail.typicalReach(limit * time)
              * (numbering.graph.transitionCount() + numbering.safe + 20.0);
      if (!(work <= (best.unreliability().relativeError() > POOR ? MAX_WORK : UNNOTICED))) {
        break;
      }
      Solution next = series(limit, time);
      best = next.unreliability().width() < best.unreliability().width() ? next : best;
    }
    return best;
  }

  /** The speed of the fastest among the next states above a limit; infinite if there are none. */
  private double wider(double limit) {
    double next =
        Arrays.stream(speeds).filter(it -> it > limit).min().orElse(Double.POSITIVE_INFINITY);
    return Arrays.stream(speeds)
        .filter(it -> it <= GROWTH * next && Double.isFinite(it))
        .reduce(next, Math::max);
  }

  private Solution series(double limit, double time) {
    return new WhiteSeries(numbering, speeds, limit, time, context)
        .sum(options.truncation(), options.negligible());
  }
}
