package org.relmodel.engine.simulation.importance;

import java.util.HashMap;
import java.util.Map;

/**
 * How likely the {@link WindowBias} is to aim at the windows of each clock. Aiming at a harmless
 * window wastes a mission, so a clock that ends often must not get a large share each time.
 *
 * <p>The k-th opportunity of the n-th clock since the last hit gets 1/(2nk²). No opportunity gets
 * less than half of the time since the clock's last one divided by the remaining time, which
 * spreads the others evenly over the mission. Just after a hit the shares are higher, since each
 * further random delay of a chain must then end in a window of its own.
 */
final class WindowShares {
  private static final double FIRST_SHARE = 0.5;
  private static final double SHARE_AFTER_A_HIT = 0.8;

  /** The opportunities that one clock has had, each weighted by the probability of reaching it. */
  private record History(int rank, double opportunities, double lastTime) {}

  private final double horizon;
  private final Map<Integer, History> clocks = new HashMap<>();
  private double firstShare;

  WindowShares(double horizon) {
    this.horizon = horizon;
  }

  void beginMission() {
    clocks.clear();
    firstShare = FIRST_SHARE;
  }

  void hit() {
    clocks.clear();
    firstShare = SHARE_AFTER_A_HIT;
  }

  /**
   * Records an opportunity, and returns the share of a clock whose windows lie near {@code time}
   * and are reached with the probability {@code chance}.
   */
  double take(int clock, double time, double chance) {
    History past = clocks.getOrDefault(clock, new History(clocks.size() + 1, 0, time));
    clocks.put(clock, new History(past.rank, past.opportunities + chance, time));
    double count = 1 + past.opportunities;
    double partOfTimeLeft = Math.max(0, time - past.lastTime) / (horizon - past.lastTime);
    double share = firstShare / past.rank / count / count;
    return partOfTimeLeft > 0 ? Math.max(share, FIRST_SHARE * partOfTimeLeft) : share;
  }
}
