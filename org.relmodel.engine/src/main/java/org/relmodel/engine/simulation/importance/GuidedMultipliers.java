package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.relmodel.engine.sensitivity.ImportanceFunction;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.guide.Guide;
import org.relmodel.engine.simulation.guide.GuideTracker;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Works out what each hazard of a state is multiplied by, and the window of time for which that
 * holds: under the guide alone, and with the {@link DefensiveBias}.
 */
final class GuidedMultipliers {
  /** Where prospects depend on the ages of clocks, a typical age has so many windows. */
  private static final int WINDOWS_IN_AN_AGE = 8;

  /** The guide may raise the exposure of a window to this, so that its end too is sampled. */
  private static final double MAX_GUIDED_EXPOSURE = 3;

  /** By rival; NaN for one that is not steered. */
  final double[] guided;

  final double[] pushed;

  private final Guide guide;
  private final GuideTracker compass;
  private final CompetingHazards rivals;
  private final DefensiveBias defence;
  private final Clock clock;
  private final double horizon;
  private final double[] prospects;
  private final double[] earlier;
  private final double[] later;
  private final double[] wins;
  private double outlook;
  private double expectedWait;

  GuidedMultipliers(
      RuleMission walk,
      Guide guide,
      GuideTracker compass,
      CompetingHazards rivals,
      DefensiveBias defence) {
    this.guide = guide;
    this.compass = compass;
    this.rivals = rivals;
    this.defence = defence;
    clock = walk.clock;
    horizon = walk.horizon;
    int most = rivals.moves.length;
    guided = new double[most];
    pushed = new double[most];
    prospects = new double[most];
    earlier = new double[most];
    later = new double[most];
    wins = new double[most];
  }

  /** The prospect after each move of a state, were it made now. */
  double[] prospectsNow(VisitedState here) {
    compass.look(here, 0, left(0), prospects);
    return prospects;
  }

  /**
   * Sets the multipliers, and gives their window, over which it leaves the rivals measured.
   *
   * @param due the move whose drawn delay ends first, after a limit; or {@link RuleMission#NONE}
   */
  double update(VisitedState here, int due, double limit) {
    double present = compass.look(here, 0, left(0), prospects);
    double band = horizon / ImportanceFunction.BANDS;
    if (guide.isExact) {
      rivals.measure(0, Math.min(limit, band));
      guideBy(present);
      System.arraycopy(guided, 0, pushed, 0, rivals.count);
      return Math.min(limit, band);
    }
    double calm = rivals.calm(limit);
    double ageing = compass.ageingTime(here) / WINDOWS_IN_AN_AGE;
    double steady = Math.min(ageing, band);
    present = lookAhead(here, due, calm, limit, steady);
    double window =
        Math.min(Math.min(steady, calm), defence.window(here.timed.length > 0 ? expectedWait : 0));
    rivals.measure(0, window);
    if (Double.isFinite(ageing)) {
      compass.look(here, window, left(window), later);
      for (int at = 0; at < here.moves.length; at++) {
        prospects[at] = (prospects[at] + later[at]) / 2;
      }
    }
    guideBy(Math.max(present, expectedProspect() / MAX_GUIDED_EXPOSURE));
    defence.multipliers(here, rivals, guided, wins, window, pushed);
    return window;
  }

  private void guideBy(double present) {
    for (int at = 0; at < rivals.count; at++) {
      guided[at] = isSteerable(at) ? prospects[rivals.moves[at]] / present : Double.NaN;
    }
  }

  private boolean isSteerable(int rival) {
    return !rivals.isCertain(rival) && rivals.exposures[rival] >= Double.MIN_NORMAL;
  }

  /** The sum of the rivals' exposures, each times the prospect after its move. */
  private double expectedProspect() {
    double sum = 0;
    for (int at = 0; at < rivals.count; at++) {
      sum += isSteerable(at) ? rivals.exposures[at] * prospects[rivals.moves[at]] : 0;
    }
    return sum;
  }

  /**
   * The prospect of the present state from those of its moves, with the true distributions and ages
   * that a guide has only roughly. It also finds each rival's chance of winning, and the expected
   * wait.
   *
   * @param steady the time for which the present prospects of the moves hold
   */
  private double lookAhead(VisitedState here, int due, double calm, double limit, double steady) {
    outlook = 0;
    expectedWait = 0;
    Arrays.fill(wins, 0, rivals.count, 0);
    System.arraycopy(prospects, 0, later, 0, here.moves.length);
    double lasts =
        rivals.run(
            calm,
            limit,
            (from, length, factor) -> {
              System.arraycopy(later, 0, earlier, 0, here.moves.length);
              if (from + length >= steady) {
                compass.look(here, from + length, left(from + length), later);
              }
              for (int at = 0; at < rivals.count; at++) {
                int move = rivals.moves[at];
                double chance = factor * rivals.exposures[at];
                wins[at] += chance;
                outlook += chance * (earlier[move] + later[move]) / 2;
              }
              expectedWait += factor * length;
              return 1e-9 * outlook;
            });
    return Math.max(
        guide.floor, outlook + lasts * (due == RuleMission.NONE ? guide.floor : later[due]));
  }

  /** The part of the mission that is left after a delay. */
  private double left(double delay) {
    return Math.max(0, 1 - (clock.now() + delay) / horizon);
  }
}
