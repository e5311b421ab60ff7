package org.relmodel.engine.simulation.importance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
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
 * time drawn from the move's own distribution within it. Otherwise it follows the guide.
 *
 * <p>That probability is 1/2k in the k-th such visit, and more for a visit that takes much of the
 * time that is left. It is highest just after a window was hit, since each further random delay of
 * a chain must then end in a window of its own.
 */
final class WindowBias {
  private static final double FIRST_SHARE = 0.5;
  private static final double SHARE_AFTER_A_HIT = 0.8;

  /** The windows of all the rare moves together weigh so much beside those of a certain one. */
  private static final double WEIGHT_OF_RARE_MOVES = 0.25;

  /** A window of a move, whose clock had an age when the visit began. */
  private record Target(
      int rival, int move, Lifetime law, double age, Coincidences.Window window, double weight) {
    double exposureUntil(double time) {
      return law.exposure(age + window.from(), time - window.from());
    }

    /** That the move comes within the window, given that it has not come before. */
    double chance() {
      return -Math.expm1(-exposureUntil(window.to()));
    }

    /** The time within the window by which it has come with a part of that chance. */
    double quantile(double part) {
      double stretch = law.stretch(age + window.from(), -Math.log1p(-part * chance()));
      return Math.min(window.to(), window.from() + stretch);
    }
  }

  /** The move that a visit is to end with, and when. */
  private record Aim(int rival, double time) {}

  private final RuleMission walk;
  private final Coincidences coincidences;
  private final List<Target> targets = new ArrayList<>();
  private double totalWeight;
  private double share;
  private long visits;
  private boolean hasHit;
  private @Nullable Aim aim;

  /** Of the visit so far: its time, its cumulative hazard, and its log ratio under the guide. */
  private double elapsed;

  private double exposure;
  private double guidedRatio;

  WindowBias(RuleMission walk, Coincidences coincidences) {
    this.walk = walk;
    this.coincidences = coincidences;
  }

  void beginMission() {
    visits = 0;
    hasHit = false;
  }

  /**
   * Finds the windows of a visit that ends within a limit. Every mission does, for its weight; only
   * one that has this biasing may aim at them.
   */
  void beginVisit(VisitedState here, CompetingHazards rivals, double limit, boolean mayAim) {
    elapsed = 0;
    exposure = 0;
    guidedRatio = 0;
    targets.clear();
    totalWeight = 0;
    share = 0;
    aim = null;
    if (!coincidences.beginVisit(walk, here)) {
      return;
    }
    double latest = limit;
    for (int at = 0; at < rivals.count; at++) {
      Move move = walk.asStarted(here.moves[rivals.moves[at]]);
      latest = Math.min(latest, move.quantiles().latest() - ageOf(rivals, at));
    }
    for (int at = 0; at < rivals.count; at++) {
      addTargets(walk.asStarted(here.moves[rivals.moves[at]]), rivals, at, latest);
    }
    if (!targets.isEmpty()) {
      double partOfTimeLeft = Math.min(1, latest / (walk.horizon - walk.clock.now()));
      visits++;
      share = hasHit ? SHARE_AFTER_A_HIT : FIRST_SHARE * Math.max(1.0 / visits, partOfTimeLeft);
      aim = mayAim && walk.stream.nextDouble() < share ? drawAim() : null;
    }
  }

  /** A constant hazard has no memory of its age. */
  private static double ageOf(CompetingHazards rivals, int rival) {
    return rivals.laws[rival] instanceof Lifetime.Exponential ? 0 : rivals.ages[rival];
  }

  private void addTargets(Move move, CompetingHazards rivals, int rival, double latest) {
    Lifetime law = rivals.laws[rival];
    double age = ageOf(rivals, rival);
    // A rare move is so unlikely in any window that it has no earliest time.
    double earliest = move.origin == Move.Origin.MISSION ? 0 : move.quantiles().earliest() - age;
    double now = walk.clock.now();
    for (Coincidences.Window window :
        coincidences.windows(move.firing.rule, Math.max(0, earliest), latest)) {
      double weight = WEIGHT_OF_RARE_MOVES / rivals.count - Math.expm1(-law.exposure(age, latest));
      Target target =
          new Target(rival, rivals.moves[rival], law, age, window, weight * window.share());
      if (now + window.to() > Clock.endOfInstant(now + window.from())
          && target.chance() >= Double.MIN_NORMAL) {
        targets.add(target);
        totalWeight += target.weight;
      }
    }
  }

  private Aim drawAim() {
    double[] weights = targets.stream().mapToDouble(Target::weight).toArray();
    Target target = targets.get(walk.stream.choose(weights, totalWeight));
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

  /**
   * Some time has passed, with a cumulative hazard of all moves and a log ratio under the guide.
   */
  void pass(double time, double itsExposure, double itsGuidedRatio) {
    elapsed += time;
    exposure += itsExposure;
    guidedRatio += itsGuidedRatio;
  }

  /** The logarithm of the visit's true likelihood over that under this biasing. */
  double endVisit(int move) {
    if (share == 0) {
      return guidedRatio;
    }
    // The sum of the stretches may have been rounded out of a narrow window.
    double time = aim == null ? elapsed : aim.time;
    double density = 0;
    for (Target target : targets) {
      if (target.move == move && target.window.from() <= time && time <= target.window.to()) {
        density +=
            target.weight * Math.exp(exposure - target.exposureUntil(time)) / target.chance();
      }
    }
    hasHit = density > 0;
    visits = hasHit ? 0 : visits;
    return LikelihoodRatio.mixed(guidedRatio, -Math.log(density / totalWeight), share);
  }
}
