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
 * The biasing that gives each window of the {@link Coincidences} a real chance, however narrow. In
 * a visit that has windows it picks one with some probability, and makes that window's move at a
 * time drawn from the move's own distribution within it. Otherwise it follows the guide, but slows
 * the moves that the guide favours: a mission outlasts a cumulative hazard x of those with the
 * probability 1/√(1 + x), so that a guide which blurs a window's time cannot end every mission
 * before it.
 *
 * <p>A window's probability is its part of its clock's share, from the {@link WindowShares}, times
 * the chance that no other move ends the visit before it. So events that have no bearing on a
 * window may cut the time before it into any number of visits.
 */
final class WindowBias {
  /** For all the windows of a visit together. */
  private static final double MAX_SHARE = 0.8;

  /** A visit is taken to end before this cumulative hazard, which it outlasts once in 1e9. */
  private static final double MAX_EXPOSURE = 20.7;

  /** The windows of all the rare moves together weigh so much beside those of a certain one. */
  private static final double WEIGHT_OF_RARE_MOVES = 0.25;

  /** The guide favours a move whose hazard it multiplies by more. */
  private static final double FAVOURED = 2;

  /** A window of a move, whose clock had an age when the visit began. */
  private record Target(
      int rival, int move, Lifetime law, double age, Coincidences.Window window, double weight) {
    Target times(double factor) {
      return new Target(rival, move, law, age, window, weight * factor);
    }

    double exposureUntil(double time) {
      return law.exposure(age + window.from(), time - window.from());
    }

    /** That the move comes within the window, given that it has not come before. */
    double chance() {
      return -Math.expm1(-exposureUntil(window.to()));
    }

    /** The time within the window by which it has come with a part of that chance. */
    double quantile(double part) {
      double stretch = law.durationFor(age + window.from(), -Math.log1p(-part * chance()));
      return Math.min(window.to(), window.from() + stretch);
    }
  }

  /** The move that a visit is to end with, and when. */
  private record Aim(int rival, double time) {}

  private final RuleMission walk;
  private final Coincidences coincidences;
  private final List<Target> targets = new ArrayList<>();
  private final WindowShares shares;

  /** The probability of aiming in this visit, which the weights of the targets add up to. */
  private double share;

  private @Nullable Aim aim;

  /** The cumulative hazard that the guide has given its favoured moves since one of them came. */
  private double outlasted;

  private double slowing;

  /** Of the visit so far: its time, its cumulative hazard, and its log ratio had it no aim. */
  private double elapsed;

  private double exposure;
  private double unaimedRatio;

  WindowBias(RuleMission walk, Coincidences coincidences) {
    this.walk = walk;
    this.coincidences = coincidences;
    shares = new WindowShares(walk.horizon);
  }

  void beginMission() {
    shares.beginMission();
    outlasted = 0;
  }

  /**
   * Finds the windows of a visit that ends within a limit. Every mission does, for its weight; only
   * one that has this biasing may aim at them.
   */
  void beginVisit(VisitedState here, CompetingHazards rivals, double limit, boolean mayAim) {
    elapsed = 0;
    exposure = 0;
    unaimedRatio = 0;
    targets.clear();
    share = 0;
    aim = null;
    if (!coincidences.beginVisit(walk, here)) {
      return;
    }
    double latest = Math.min(limit, MAX_EXPOSURE / here.totalRate);
    for (int at = 0; at < rivals.count; at++) {
      Move move = walk.asStarted(here.moves[rivals.moves[at]]);
      latest = Math.min(latest, move.quantiles().latest() - ageOf(rivals, at));
    }
    for (int at = 0; at < rivals.count; at++) {
      addTargets(walk.asStarted(here.moves[rivals.moves[at]]), rivals, at, latest);
    }
    if (!targets.isEmpty()) {
      weighTargets(rivals);
      aim = mayAim && walk.stream.nextDouble() < share ? drawAim() : null;
    }
  }

  /** Turns the weight of each target into the probability of aiming at it. */
  private void weighTargets(CompetingHazards rivals) {
    Map<Integer, List<Target>> byClock =
        targets.stream().collect(groupingBy(it -> it.window.clock(), TreeMap::new, toList()));
    targets.clear();
    byClock.forEach(
        (clock, own) -> {
          double total = own.stream().mapToDouble(Target::weight).sum();
          List<Target> reached =
              own.stream().map(it -> it.times(survival(rivals, it) / total)).toList();
          double time = walk.clock.now() + own.get(0).window.from();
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

  /** The chance that no other move comes before a target's window. */
  private static double survival(CompetingHazards rivals, Target target) {
    double others = 0;
    for (int at = 0; at < rivals.count; at++) {
      others +=
          at == target.rival ? 0 : rivals.laws[at].exposure(rivals.ages[at], target.window.from());
    }
    return Math.exp(-others);
  }

  /** A constant hazard has no memory of its age. */
  private static double ageOf(CompetingHazards rivals, int rival) {
    return rivals.laws[rival] instanceof Lifetime.Exponential ? 0 : rivals.ages[rival];
  }

  private void addTargets(Move move, CompetingHazards rivals, int rival, double latest) {
    Lifetime law = rivals.laws[rival];
    double age = ageOf(rivals, rival);
    // Any time of a rare move is rare, so only its distribution limits how early it can come.
    boolean isRare = move.origin == Move.Origin.MISSION || move.quantiles().median() - age > latest;
    double earliest = (isRare ? law.minimum() : move.quantiles().earliest()) - age;
    double now = walk.clock.now();
    for (Coincidences.Window window :
        coincidences.windows(move.firing.rule, Math.max(0, earliest), latest)) {
      double weight = WEIGHT_OF_RARE_MOVES / rivals.count - Math.expm1(-law.exposure(age, latest));
      Target target =
          new Target(rival, rivals.moves[rival], law, age, window, weight * window.weight());
      if (now + window.to() > Clock.endOfInstant(now + window.from())
          && target.chance() >= Double.MIN_NORMAL) {
        targets.add(target);
      }
    }
  }

  private Aim drawAim() {
    double[] weights = targets.stream().mapToDouble(Target::weight).toArray();
    Target target = targets.get(walk.stream.choose(weights, share));
    return new Aim(target.rival, target.quantile(walk.stream.nextDouble()));
  }

  /** Whether the visit's move and its time have been chosen. */
  boolean hasAim() {
    return aim != null;
  }

  int aimedRival() {
    return requireNonNull(aim).rival;
  }

  double timeToAim() {
    return Math.max(0, requireNonNull(aim).time - elapsed);
  }

  /** Prepares for a stretch of time, over which the rivals have been measured. */
  void beginStretch(CompetingHazards rivals, double[] guided) {
    double favoured = favouredExposure(rivals, guided);
    slowing = favoured > 0 ? Math.log1p(favoured / (1 + outlasted)) / 2 / favoured : 1;
  }

  private static double favouredExposure(CompetingHazards rivals, double[] guided) {
    double sum = 0;
    for (int at = 0; at < rivals.count; at++) {
      sum += guided[at] > FAVOURED ? guided[at] * rivals.exposures[at] : 0;
    }
    return sum;
  }

  /** What a hazard is multiplied by in that stretch, given the guide's multiplier. */
  double multiplier(double guided) {
    return guided > FAVOURED ? Math.max(1, slowing * guided) : guided;
  }

  /** Some time has passed, over which the rivals have been measured. One of them may have won. */
  void pass(double time, CompetingHazards rivals, double[] guided, int winner) {
    elapsed += time;
    for (int at = 0; at < rivals.count; at++) {
      exposure += rivals.exposures[at];
      if (!Double.isNaN(guided[at])) {
        unaimedRatio +=
            LikelihoodRatio.ratio(multiplier(guided[at]), rivals.exposures[at], at == winner);
      }
    }
    boolean hasCome = winner != RuleMission.NONE && guided[winner] > FAVOURED;
    outlasted = hasCome ? 0 : outlasted + favouredExposure(rivals, guided);
  }

  /** The logarithm of the visit's true likelihood over that under this biasing. */
  double endVisit(int move) {
    if (share == 0) {
      return unaimedRatio;
    }
    // The sum of the stretches may have been rounded out of a narrow window.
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
