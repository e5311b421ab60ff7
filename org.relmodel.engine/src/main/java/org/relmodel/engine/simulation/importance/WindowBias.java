package org.relmodel.engine.simulation.importance;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * The biasing that gives each window of the {@link Coincidences} a substantial probability, however
 * narrow it is. In a visit that has windows it picks one with some probability, and makes that
 * window's move at a time drawn from the move's own distribution within it. Otherwise it follows
 * the guide, but slows the moves that the guide favours: a mission survives a cumulative hazard x
 * of those with the probability 1/√(1 + x), so that a guide which is imprecise about a window's
 * time cannot end every mission before it.
 *
 * <p>A window's probability is its part of its clock's share, from the {@link WindowShares}, times
 * the probability that no other move ends the visit before it. So unrelated events may divide the
 * time before a window into any number of visits.
 */
final class WindowBias {
  /** The greatest total probability of the windows of one visit. */
  private static final double MAX_SHARE = 0.8;

  /**
   * A visit is assumed to end before this cumulative hazard, which it survives with a probability
   * of 1e-9.
   */
  private static final double MAX_EXPOSURE = 20.7;

  /**
   * The total weight of the windows of all rare moves, relative to that of a move that is certain.
   */
  private static final double WEIGHT_OF_RARE_MOVES = 0.25;

  /** A move counts as favoured if the guide multiplies its hazard by more than this. */
  private static final double FAVOURED = 2;

  /** A window of a move, with the age of the move's clock when the visit began. */
  private record Target(
      int hazard,
      int move,
      Lifetime distribution,
      double age,
      Coincidences.Window window,
      double weight) {
    Target times(double factor) {
      return new Target(hazard, move, distribution, age, window, weight * factor);
    }

    double exposureUntil(double time) {
      return distribution.exposure(age + window.from(), time - window.from());
    }

    /**
     * The probability that the move fires within the window, given that it has not fired before.
     */
    double chance() {
      return -Math.expm1(-exposureUntil(window.to()));
    }

    /** A quantile of the firing time, given that the move fires within the window. */
    double quantile(double part) {
      double duration =
          distribution.durationFor(age + window.from(), -Math.log1p(-part * chance()));
      return Math.min(window.to(), window.from() + duration);
    }
  }

  /** The move that a visit is to end with, and when. */
  private record Aim(int hazard, double time) {}

  private final RuleMission mission;
  private final Coincidences coincidences;
  private final List<Target> targets = new ArrayList<>();
  private final WindowShares shares;

  /** The probability of aiming in this visit, which the weights of the targets add up to. */
  private double share;

  private @Nullable Aim aim;

  /** The cumulative hazard that the guide has given its favoured moves since one of them came. */
  private double survivedExposure;

  private double slowing;

  /**
   * For the visit so far: its time, its cumulative hazard, and its log-likelihood ratio if it aims
   * at no window.
   */
  private double elapsed;

  private double exposure;
  private double unaimedRatio;

  WindowBias(RuleMission mission, Coincidences coincidences) {
    this.mission = mission;
    this.coincidences = coincidences;
    shares = new WindowShares(mission.horizon);
  }

  void beginMission() {
    shares.beginMission();
    survivedExposure = 0;
  }

  /**
   * Finds the windows of a visit that ends within the time {@code limit}. Every mission needs them
   * for its weight; only one that has this biasing may aim at them.
   */
  void beginVisit(VisitedState current, CompetingHazards hazards, double limit, boolean mayAim) {
    elapsed = 0;
    exposure = 0;
    unaimedRatio = 0;
    targets.clear();
    share = 0;
    aim = null;
    if (!coincidences.beginVisit(mission, current)) {
      return;
    }
    double latest = Math.min(limit, MAX_EXPOSURE / current.totalRate);
    for (int at = 0; at < hazards.count; at++) {
      Move move = mission.asStarted(current.moves[hazards.moves[at]]);
      latest = Math.min(latest, move.quantiles().latest() - ageOf(hazards, at));
    }
    for (int at = 0; at < hazards.count; at++) {
      addTargets(mission.asStarted(current.moves[hazards.moves[at]]), hazards, at, latest);
    }
    if (!targets.isEmpty()) {
      weighTargets(hazards);
      aim = mayAim && mission.stream.nextDouble() < share ? drawAim() : null;
    }
  }

  /** Turns the weight of each target into the probability of aiming at it. */
  private void weighTargets(CompetingHazards hazards) {
    Map<Integer, List<Target>> byClock =
        targets.stream().collect(groupingBy(it -> it.window.clock(), TreeMap::new, toList()));
    targets.clear();
    byClock.forEach(
        (clock, own) -> {
          double total = own.stream().mapToDouble(Target::weight).sum();
          List<Target> reached =
              own.stream().map(it -> it.times(survival(hazards, it) / total)).toList();
          double time = mission.clock.now() + own.get(0).window.from();
          double ofClock =
              shares.take(clock, time, reached.stream().mapToDouble(Target::weight).sum());
          reached.forEach(it -> targets.add(it.times(ofClock)));
        });
    double sum = targets.stream().mapToDouble(Target::weight).sum();
    share = Math.min(MAX_SHARE, sum);
    if (sum > share) {
      targets.replaceAll(it -> it.times(share / sum));
    }
  }

  /** The probability that no other move comes before a target's window. */
  private static double survival(CompetingHazards hazards, Target target) {
    double others = 0;
    for (int at = 0; at < hazards.count; at++) {
      others +=
          at == target.hazard
              ? 0
              : hazards.distributions[at].exposure(hazards.ages[at], target.window.from());
    }
    return Math.exp(-others);
  }

  /** The age of a hazard; 0 for a constant one, which is memoryless. */
  private static double ageOf(CompetingHazards hazards, int hazard) {
    return hazards.distributions[hazard] instanceof Lifetime.Exponential ? 0 : hazards.ages[hazard];
  }

  private void addTargets(Move move, CompetingHazards hazards, int hazard, double latest) {
    Lifetime distribution = hazards.distributions[hazard];
    double age = ageOf(hazards, hazard);
    // A rare move is unlikely at any time, so only the minimum of its distribution limits how early
    // it can fire.
    boolean isRare = move.origin == Move.Origin.MISSION || move.quantiles().median() - age > latest;
    double earliest = (isRare ? distribution.minimum() : move.quantiles().earliest()) - age;
    double now = mission.clock.now();
    for (Coincidences.Window window :
        coincidences.windows(move.firing.rule, Math.max(0, earliest), latest)) {
      double weight =
          WEIGHT_OF_RARE_MOVES / hazards.count - Math.expm1(-distribution.exposure(age, latest));
      Target target =
          new Target(
              hazard, hazards.moves[hazard], distribution, age, window, weight * window.weight());
      if (now + window.to() > Clock.endOfInstant(now + window.from())
          && target.chance() >= Double.MIN_NORMAL) {
        targets.add(target);
      }
    }
  }

  private Aim drawAim() {
    double[] weights = targets.stream().mapToDouble(Target::weight).toArray();
    Target target = targets.get(mission.stream.choose(weights, share));
    return new Aim(target.hazard, target.quantile(mission.stream.nextDouble()));
  }

  /** Whether the visit's move and its time have been chosen. */
  boolean hasAim() {
    return aim != null;
  }

  int aimedHazard() {
    return requireNonNull(aim).hazard;
  }

  double timeToAim() {
    return Math.max(0, requireNonNull(aim).time - elapsed);
  }

  /** Prepares for a step, over which the exposures of the hazards have been computed. */
  void beginStep(CompetingHazards hazards, double[] guided) {
    double favoured = favouredExposure(hazards, guided);
    slowing = favoured > 0 ? Math.log1p(favoured / (1 + survivedExposure)) / 2 / favoured : 1;
  }

  private static double favouredExposure(CompetingHazards hazards, double[] guided) {
    double sum = 0;
    for (int at = 0; at < hazards.count; at++) {
      sum += guided[at] > FAVOURED ? guided[at] * hazards.exposures[at] : 0;
    }
    return sum;
  }

  /** The multiplier of a hazard in that step, given the guide's multiplier. */
  double multiplier(double guided) {
    return guided > FAVOURED ? Math.max(1, slowing * guided) : guided;
  }

  /**
   * Records that some time has passed, over which the exposures of the hazards have been computed.
   * {@code winner} is the hazard that fired at its end, if any.
   */
  void pass(double time, CompetingHazards hazards, double[] guided, int winner) {
    elapsed += time;
    for (int at = 0; at < hazards.count; at++) {
      exposure += hazards.exposures[at];
      if (!Double.isNaN(guided[at])) {
        unaimedRatio +=
            LikelihoodRatio.ratio(multiplier(guided[at]), hazards.exposures[at], at == winner);
      }
    }
    boolean hasFired = winner != RuleMission.NONE && guided[winner] > FAVOURED;
    survivedExposure = hasFired ? 0 : survivedExposure + favouredExposure(hazards, guided);
  }

  /** The logarithm of the visit's true likelihood over that under this biasing. */
  double endVisit(int move) {
    if (share == 0) {
      return unaimedRatio;
    }
    // Rounding may have moved the sum of the steps out of a narrow window.
    double time = aim == null ? elapsed : aim.time;
    double density = 0;
    for (Target target : targets) {
      if (target.move == move && target.window.from() <= time && time <= target.window.to()) {
        density +=
            Math.exp(
                Math.log(target.weight / target.chance()) + exposure - target.exposureUntil(time));
      }
    }
    if (density > 0) {
      shares.hit();
    }
    return LikelihoodRatio.mixed(
        unaimedRatio, -Math.log(Math.min(Double.MAX_VALUE, density / share)), share);
  }
}
