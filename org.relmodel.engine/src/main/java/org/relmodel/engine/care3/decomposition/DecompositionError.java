package org.relmodel.engine.care3.decomposition;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.care3.stages.FaultHandling;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;

/**
 * Estimates how far the exact answer may lie from the decomposition's. P* also counts missions that
 * a coverage failure has already ended, Q double-counts those that fail twice, and both ignore a
 * third fault that meets two latent ones. The allowance for the last is a rule of thumb, and not a
 * bound.
 */
final class DecompositionError {
  /** Fault handling is reported as slow if it takes more than this fraction of the mission. */
  private static final double SLOW = 0.02;

  private static final double SAFETY_FACTOR = 3;

  private final StageSystem system;
  private final double time;
  private final List<Extrapolation.Estimate> reading;
  private final boolean isNonMonotone;

  /** The relative error that coincidences of faults may bring. */
  private final double relativeError;

  /** An upper limit on the part of P* in which a coverage failure came first. */
  private final double countedTwice;

  DecompositionError(
      StageSystem system,
      double time,
      List<Extrapolation.Estimate> reading,
      boolean isNonMonotone) {
    this.system = system;
    this.time = time;
    this.reading = reading;
    this.isNonMonotone = isNonMonotone;
    // A pair may hold faults before a removal makes it live, which Q ignores.
    int depth = system.stages().stream().mapToInt(it -> 1 + it.pairsAfter()).max().orElse(1);
    double slowness = types().mapToDouble(this::slowness).max().orElse(0);
    double coincidences =
        Math.max(
            value(MissionIntegrals.Overall.LATENT),
            value(MissionIntegrals.Overall.FAULTS) * slowness);
    boolean isTimingIrrelevant = system.criticals().isEmpty() && system.uniformTypes().isEmpty();
    relativeError =
        SAFETY_FACTOR * coincidences
            + (isTimingIrrelevant
                ? 0
                : Math.min(1e100, Math.pow(1 + SAFETY_FACTOR * slowness, depth)) - 1);
    countedTwice =
        Math.min(
            value(MissionIntegrals.Overall.P_STAR_SUM),
            (value(MissionIntegrals.Overall.Q_SUM) + value(MissionIntegrals.Overall.DROPPED))
                * -Math.expm1(-value(MissionIntegrals.Overall.FAULTS)));
  }

  double value(MissionIntegrals.Overall quantity) {
    return Math.max(0, quantity.in(reading).value());
  }

  List<FaultType> slowTypes() {
    return types().filter(type -> slowness(type) > SLOW).toList();
  }

  private Stream<FaultType> types() {
    return system.faults().flatMap(fault -> fault.type().stream()).distinct();
  }

  /**
   * The fraction of the mission's faults that arrive within one handling time. The slowest phase
   * counts as well as the mean, because the few faults that last long may be those that matter. A
   * Weibull shape concentrates the arrivals at one end of the mission.
   */
  private double slowness(FaultType type) {
    double handlingTime =
        Math.max(
            FaultOutcome.of(type).meanTime(), 1 / new FaultHandling(type, 1).exitRates().getMin());
    double part = time == 0 ? 0 : handlingTime / time;
    return system
        .faults()
        .mapToDouble(it -> it.shape().doubleValue())
        .map(shape -> Math.min(1, shape < 1 ? Math.pow(part, shape) : shape * part))
        .max()
        .orElse(0);
  }

  Probability ofTotal() {
    double pStar = value(MissionIntegrals.Overall.P_STAR_SUM);
    double q = value(MissionIntegrals.Overall.Q_SUM);
    double once = isNonMonotone ? pStar : Math.max(pStar, pStar - countedTwice + q * Math.exp(-q));
    return enclose(
        MissionIntegrals.Overall.TOTAL.in(reading),
        once,
        pStar + q + value(MissionIntegrals.Overall.DROPPED) + undoneDeaths());
  }

  /**
   * An upper limit on the probability that a death condition held for a while, and no longer does.
   */
  private double undoneDeaths() {
    return isNonMonotone ? value(MissionIntegrals.Overall.FAILED_STAGES) : 0;
  }

  Probability ofCause(Cause.Kind kind, int cause, int causes) {
    Extrapolation.Estimate found = MissionIntegrals.PerCause.PRINTED.in(reading, cause, causes);
    double q = value(MissionIntegrals.Overall.Q_SUM) + value(MissionIntegrals.Overall.DROPPED);
    double least = isNonMonotone ? 0 : found.value();
    if (kind.isCoverageFailure()) {
      Extrapolation.Estimate corrected =
          MissionIntegrals.PerCause.CORRECTED.in(reading, cause, causes);
      boolean isPair = kind == Cause.Kind.CRITICAL_PAIR;
      // Each removal that a pair waits for is a fault that might have been uncovered.
      int removals = isPair ? system.stages().stream().mapToInt(Stage::pairsAfter).sum() : 0;
      return enclose(
          found,
          least * Math.exp(-q) * Math.pow(1 - maxCoverageFailure(), removals),
          isPair ? Math.max(found.value(), corrected.value() + corrected.error()) : found.value());
    }
    // Where several conditions hold by now, any of them may have been the first.
    double holds = MissionIntegrals.PerCause.HOLDING.in(reading, cause, causes).value();
    Extrapolation.Estimate alone = MissionIntegrals.PerCause.ALONE.in(reading, cause, causes);
    double preempted = Math.min(countedTwice, found.value() * preemption(q));
    return enclose(
        found,
        Math.min(least, alone.value() - alone.error()) - preempted,
        holds + (kind == Cause.Kind.OTHER || kind == Cause.Kind.DEAD_END ? 0 : undoneDeaths()));
  }

  /**
   * The probability of a coverage failure before exhaustion, if every fault carries the same risk;
   * otherwise 1.
   */
  private double preemption(double q) {
    int modules = system.stages().stream().mapToInt(Stage::modules).sum();
    double faults = value(MissionIntegrals.Overall.FAULTS);
    boolean isUniform = system.criticals().isEmpty() && faults > 0;
    return isUniform ? q + modules * maxCoverageFailure() : 1;
  }

  private double maxCoverageFailure() {
    return types().mapToDouble(it -> FaultOutcome.of(it).failure()).max().orElse(0);
  }

  private Probability enclose(Extrapolation.Estimate found, double least, double most) {
    return Probability.clamped(
        found.value(),
        least / (1 + relativeError) - found.error(),
        most * (1 + relativeError) + found.error());
  }
}
