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
 * Estimates how far the exact answer may lie from the decomposition's. P* counts again the missions
 * that handling has already ended, Q counts those that fail twice, and both pass over a third fault
 * that meets two latent ones. The allowance for the last is a rule of thumb, and not a bound.
 */
final class DecompositionError {
  /** Handling that takes this part of the mission is not fast. */
  private static final double SLOW = 0.02;

  private static final double CAUTION = 3;

  private final StageSystem system;
  private final double time;
  private final List<Extrapolation.Estimate> reading;
  private final boolean isFleeting;

  /** The relative error that coincidences of faults may bring. */
  private final double slack;

  /** The most of P* that handling may have failed first. */
  private final double countedTwice;

  DecompositionError(
      StageSystem system, double time, List<Extrapolation.Estimate> reading, boolean isFleeting) {
    this.system = system;
    this.time = time;
    this.reading = reading;
    this.isFleeting = isFleeting;
    // A pair that only a removal makes live may have been waiting for it, which Q does not see.
    int depth = system.stages().stream().mapToInt(it -> 1 + it.pairsAfter()).max().orElse(1);
    double slowness = types().mapToDouble(this::slowness).max().orElse(0);
    double coincidences =
        Math.max(
            value(MissionIntegrals.Head.LATENT), value(MissionIntegrals.Head.FAULTS) * slowness);
    boolean isTimingMoot = system.criticals().isEmpty() && system.uniformTypes().isEmpty();
    slack =
        CAUTION * coincidences
            + (isTimingMoot ? 0 : Math.min(1e100, Math.pow(1 + CAUTION * slowness, depth)) - 1);
    countedTwice =
        Math.min(
            value(MissionIntegrals.Head.P_STAR_SUM),
            (value(MissionIntegrals.Head.Q_SUM) + value(MissionIntegrals.Head.DROPPED))
                * -Math.expm1(-value(MissionIntegrals.Head.FAULTS)));
  }

  double value(MissionIntegrals.Head quantity) {
    return Math.max(0, quantity.in(reading).value());
  }

  List<FaultType> slowTypes() {
    return types().filter(type -> slowness(type) > SLOW).toList();
  }

  private Stream<FaultType> types() {
    return system.faults().flatMap(fault -> fault.type().stream()).distinct();
  }

  /**
   * The part of the mission's faults that arrive within one handling. Most faults may be quickly
   * over while those that matter linger, and a Weibull shape bunches arrivals at one end.
   */
  private double slowness(FaultType type) {
    double lingering =
        Math.max(
            FaultOutcome.of(type).meanTime(), 1 / new FaultHandling(type, 1).exitRates().getMin());
    double part = time == 0 ? 0 : lingering / time;
    return system
        .faults()
        .mapToDouble(it -> it.shape().doubleValue())
        .map(shape -> Math.min(1, shape < 1 ? Math.pow(part, shape) : shape * part))
        .max()
        .orElse(0);
  }

  Probability ofTotal() {
    double pStar = value(MissionIntegrals.Head.P_STAR_SUM);
    double q = value(MissionIntegrals.Head.Q_SUM);
    double once = isFleeting ? pStar : Math.max(pStar, pStar - countedTwice + q * Math.exp(-q));
    return enclose(
        MissionIntegrals.Head.TOTAL.in(reading),
        once,
        pStar + q + value(MissionIntegrals.Head.DROPPED) + passed());
  }

  /** Deaths that may have held for a while, and no longer do. */
  private double passed() {
    return isFleeting ? value(MissionIntegrals.Head.FAILED_STAGES) : 0;
  }

  Probability ofCause(Cause.Kind kind, int cause, int causes) {
    Extrapolation.Estimate found = MissionIntegrals.OfCause.PRINTED.in(reading, cause, causes);
    double q = value(MissionIntegrals.Head.Q_SUM) + value(MissionIntegrals.Head.DROPPED);
    double least = isFleeting ? 0 : found.value();
    if (kind.isOfHandling()) {
      Extrapolation.Estimate corrected =
          MissionIntegrals.OfCause.CORRECTED.in(reading, cause, causes);
      boolean isPair = kind == Cause.Kind.CRITICAL_PAIR;
      // Each removal that a pair waits for is a fault that might have escaped.
      int removals = isPair ? system.stages().stream().mapToInt(Stage::pairsAfter).sum() : 0;
      return enclose(
          found,
          least * Math.exp(-q) * Math.pow(1 - worstFailure(), removals),
          isPair ? Math.max(found.value(), corrected.value() + corrected.error()) : found.value());
    }
    // Where several conditions hold by now, any of them may have been the first.
    double holds = MissionIntegrals.OfCause.HOLDING.in(reading, cause, causes).value();
    Extrapolation.Estimate alone = MissionIntegrals.OfCause.ALONE.in(reading, cause, causes);
    double preempted = Math.min(countedTwice, found.value() * preemption(q));
    return enclose(
        found,
        Math.min(least, alone.value() - alone.error()) - preempted,
        holds + (kind == Cause.Kind.OTHER || kind == Cause.Kind.DEAD_END ? 0 : passed()));
  }

  /**
   * The chance that handling fails on the way to exhaustion, if no fault risks more than another.
   */
  private double preemption(double q) {
    int modules = system.stages().stream().mapToInt(Stage::modules).sum();
    double faults = value(MissionIntegrals.Head.FAULTS);
    boolean isUniform = system.criticals().isEmpty() && faults > 0;
    return isUniform ? q + modules * worstFailure() : 1;
  }

  private double worstFailure() {
    return types().mapToDouble(it -> FaultOutcome.of(it).failure()).max().orElse(0);
  }

  private Probability enclose(Extrapolation.Estimate found, double least, double most) {
    return Probability.clamped(
        found.value(), least / (1 + slack) - found.error(), most * (1 + slack) + found.error());
  }
}
