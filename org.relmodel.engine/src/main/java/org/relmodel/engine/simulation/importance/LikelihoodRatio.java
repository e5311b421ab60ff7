package org.relmodel.engine.simulation.importance;

import java.util.BitSet;
import java.util.stream.Stream;
import org.relmodel.engine.distribution.RandomStream;

/**
 * The weight of a steered mission, kept as logarithms of likelihood ratios: one for each kind of
 * mission in its {@link Mixture}, as if all missions were of that kind.
 *
 * <p>A guide knows the ages of clocks only roughly or not at all, and may so miss that a delay with
 * a long tail outlasts several others. So now and then a clock is stalled, whatever the guide says.
 * Each run of a clock is weighted against the mixture of both ways. The share of stalled clocks
 * shrinks through a mission, so n of them make it at most about n^(1/4) times as heavy.
 */
final class LikelihoodRatio {
  /** In place of a rule: a hazard that has no clock. */
  static final int NO_CLOCK = -1;

  /** What the hazard of a stalled clock is multiplied by. */
  private static final double STALL = 0.08;

  private static final double FIRST_SHARE = 0.25;

  /** The ways in which a run steers its missions. */
  enum Mixture {
    /** All by the guide. */
    GUIDED,
    /** Half by the guide, and half with the {@link DefensiveBias}. */
    DEFENSIVE,
    /** The same, but half of the guided ones have the {@link WindowBias}. */
    ALL
  }

  /** The logarithms for some hazards, under each way to steer them. */
  private static final class Account {
    double guided;
    double pushed;
    double stalled;
    double share;
    boolean isStalled;
  }

  private final RandomStream stream;
  private final Account whole = new Account();
  private final Account[] clocks;
  private final BitSet open = new BitSet();
  private long windings;

  /** The logarithm under the {@link WindowBias}, which stalls no clock. */
  private double aimed;

  LikelihoodRatio(int rules, RandomStream stream) {
    this.stream = stream;
    clocks = Stream.generate(Account::new).limit(rules).toArray(Account[]::new);
  }

  void beginMission() {
    whole.guided = 0;
    whole.pushed = 0;
    aimed = 0;
    open.clear();
    windings = 0;
  }

  /** The clock of a rule starts afresh. */
  void wind(int rule) {
    close(rule);
    Account clock = clocks[rule];
    clock.guided = 0;
    clock.pushed = 0;
    clock.stalled = 0;
    clock.share = FIRST_SHARE / ++windings;
    clock.isStalled = stream.nextDouble() < clock.share;
    open.set(rule);
  }

  /** What a hazard is multiplied by, given what it would be if it were not stalled. */
  double multiplier(int rule, double steered) {
    return accountOf(rule).isStalled ? STALL : steered;
  }

  /** A choice was made that each way to steer makes so many times as likely as it is. */
  void choose(double guided, double pushed) {
    whole.guided -= Math.log(guided);
    whole.pushed -= Math.log(pushed);
    aimed -= Math.log(guided);
  }

  /** A visit has ended, with this logarithm under the {@link WindowBias}. */
  void endVisit(double logarithm) {
    aimed += logarithm;
  }

  /** A hazard has had an exposure, under two multipliers, and may have ended with it. */
  void expose(int rule, double guided, double pushed, double exposure, boolean hasEnded) {
    Account account = accountOf(rule);
    account.guided += ratio(guided, exposure, hasEnded);
    account.pushed += ratio(pushed, exposure, hasEnded);
    account.stalled += ratio(STALL, exposure, hasEnded);
  }

  /** As a multiple of a unit, whose logarithm is given. Nothing may be entered after this. */
  double weight(double unit, Mixture mixture) {
    for (int rule = open.nextSetBit(0); rule >= 0; rule = open.nextSetBit(rule + 1)) {
      close(rule);
    }
    if (mixture == Mixture.GUIDED) {
      return Math.exp(whole.guided - unit);
    }
    double guided = Math.exp(unit - whole.guided);
    double half = mixture == Mixture.ALL ? (guided + Math.exp(unit - aimed)) / 2 : guided;
    return 2 / (half + Math.exp(unit - whole.pushed));
  }

  private Account accountOf(int rule) {
    return rule == NO_CLOCK ? whole : clocks[rule];
  }

  /** The logarithm of the true likelihood over that under a multiplier. */
  static double ratio(double multiplier, double exposure, boolean hasEnded) {
    return (multiplier - 1) * exposure - (hasEnded ? Math.log(multiplier) : 0);
  }

  private void close(int rule) {
    if (open.get(rule)) {
      open.clear(rule);
      Account clock = clocks[rule];
      whole.guided += mixed(clock.guided, clock.stalled, clock.share);
      whole.pushed += mixed(clock.pushed, clock.stalled, clock.share);
    }
  }

  /** The logarithm of the likelihood ratio under a mixture of two ways, from that under each. */
  static double mixed(double first, double second, double shareOfSecond) {
    double least = Math.min(first, second);
    return least
        - Math.log(
            (1 - shareOfSecond) * Math.exp(least - first)
                + shareOfSecond * Math.exp(least - second));
  }
}
