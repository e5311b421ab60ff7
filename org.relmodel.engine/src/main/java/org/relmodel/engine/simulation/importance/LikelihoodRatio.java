package org.relmodel.engine.simulation.importance;

import java.util.BitSet;
import java.util.stream.Stream;
import org.relmodel.engine.distribution.RandomStream;

/**
 * The weight of a biased mission, kept as logarithms of likelihood ratios: one for each kind of
 * mission in its {@link Mixture}, as if all missions were of that kind.
 *
 * <p>A guide models the ages of clocks only roughly or not at all, so it may miss that a delay with
 * a long tail can last longer than several others. So the hazard of a random share of the clocks is
 * slowed, whatever the guide's multiplier. Each run of a clock is weighted against the mixture of
 * the slowed and the normal case. The share shrinks through a mission, so n clocks increase the
 * weight by a factor of at most about n^(1/4).
 */
final class LikelihoodRatio {
  /** In place of a rule: a hazard that has no clock. */
  static final int NO_CLOCK = -1;

  /** The multiplier of the hazard of a slowed clock. */
  private static final double SLOWING = 0.08;

  private static final double FIRST_SHARE = 0.25;

  /** The mixture of biasing schemes that a run draws its missions from. */
  enum Mixture {
    /** All by the guide. */
    GUIDED,
    /** Half by the guide, and half with the {@link DefensiveBias}. */
    DEFENSIVE,
    /** The same, but half of the guided ones have the {@link WindowBias}. */
    ALL
  }

  /** The log-likelihood ratios of some hazards, under each biasing scheme. */
  private static final class LogRatios {
    double guided;
    double defensive;
    double slowed;
    double share;
    boolean isSlowed;
  }

  private final RandomStream stream;
  private final LogRatios whole = new LogRatios();
  private final LogRatios[] clocks;
  private final BitSet open = new BitSet();
  private long clockStarts;

  /** The log-likelihood ratio under the {@link WindowBias}, which slows no clock. */
  private double aimed;

  LikelihoodRatio(int rules, RandomStream stream) {
    this.stream = stream;
    clocks = Stream.generate(LogRatios::new).limit(rules).toArray(LogRatios[]::new);
  }

  void beginMission() {
    whole.guided = 0;
    whole.defensive = 0;
    aimed = 0;
    open.clear();
    clockStarts = 0;
  }

  /** Records that the clock of a rule has started again, and draws whether it is slowed. */
  void startClock(int rule) {
    close(rule);
    LogRatios clock = clocks[rule];
    clock.guided = 0;
    clock.defensive = 0;
    clock.slowed = 0;
    clock.share = FIRST_SHARE / ++clockStarts;
    clock.isSlowed = stream.nextDouble() < clock.share;
    open.set(rule);
  }

  /** The multiplier of a hazard, given the one that it has unless its clock is slowed. */
  double multiplier(int rule, double biased) {
    return ratiosOf(rule).isSlowed ? SLOWING : biased;
  }

  /** Records a discrete choice, with the factor by which each scheme multiplies its probability. */
  void choose(double guided, double defensive) {
    whole.guided -= Math.log(guided);
    whole.defensive -= Math.log(defensive);
    aimed -= Math.log(guided);
  }

  /** Records the end of a visit, with its log-likelihood ratio under the {@link WindowBias}. */
  void endVisit(double logarithm) {
    aimed += logarithm;
  }

  /** Records the exposure of a hazard under both multipliers, and whether it fired at the end. */
  void expose(int rule, double guided, double defensive, double exposure, boolean hasEnded) {
    LogRatios ratios = ratiosOf(rule);
    ratios.guided += ratio(guided, exposure, hasEnded);
    ratios.defensive += ratio(defensive, exposure, hasEnded);
    ratios.slowed += ratio(SLOWING, exposure, hasEnded);
  }

  /**
   * The weight as a multiple of a unit, whose logarithm is given. Nothing may be recorded after
   * this.
   */
  double weight(double unit, Mixture mixture) {
    for (int rule = open.nextSetBit(0); rule >= 0; rule = open.nextSetBit(rule + 1)) {
      close(rule);
    }
    if (mixture == Mixture.GUIDED) {
      return Math.exp(whole.guided - unit);
    }
    double guided = Math.exp(unit - whole.guided);
    double half = mixture == Mixture.ALL ? (guided + Math.exp(unit - aimed)) / 2 : guided;
    return 2 / (half + Math.exp(unit - whole.defensive));
  }

  private LogRatios ratiosOf(int rule) {
    return rule == NO_CLOCK ? whole : clocks[rule];
  }

  /** The logarithm of the true likelihood over that under a multiplier. */
  static double ratio(double multiplier, double exposure, boolean hasEnded) {
    return (multiplier - 1) * exposure - (hasEnded ? Math.log(multiplier) : 0);
  }

  private void close(int rule) {
    if (open.get(rule)) {
      open.clear(rule);
      LogRatios clock = clocks[rule];
      whole.guided += mixed(clock.guided, clock.slowed, clock.share);
      whole.defensive += mixed(clock.defensive, clock.slowed, clock.share);
    }
  }

  /** The log-likelihood ratio under a mixture of two distributions, from that under each. */
  static double mixed(double first, double second, double shareOfSecond) {
    double least = Math.min(first, second);
    return least
        - Math.log(
            (1 - shareOfSecond) * Math.exp(least - first)
                + shareOfSecond * Math.exp(least - second));
  }
}
