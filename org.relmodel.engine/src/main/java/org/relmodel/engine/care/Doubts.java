package org.relmodel.engine.care;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solve.Extrapolation;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.stages.FaultType;
import org.relmodel.engine.stages.Stage;
import org.relmodel.engine.stages.StageSystem;

/**
 * Estimates how far the exact answer may lie from the decomposition's. P* counts again the missions
 * that handling has already ended, Q counts those that fail twice, and both pass over a third fault
 * that meets two latent ones. The allowance for the last is a rule of thumb, and not a bound.
 */
final class Doubts {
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

  Doubts(
      StageSystem system, double time, List<Extrapolation.Estimate> reading, boolean isFleeting) {
    this.system = system;
    this.time = time;
    this.reading = reading;
    this.isFleeting = isFleeting;
    // A pair that only a removal makes live may have been waiting for it, which Q does not see.
    int depth = system.stages().stream().mapToInt(it -> 1 + it.pairsAfter()).max().orElse(1);
    double slowness = types().mapToDouble(this::slowness).max().orElse(0);
    slack =
        CAUTION
            * (value(Integrals.Head.LATENT)
                + (system.criticals().isEmpty() && system.uniformTypes().isEmpty()
                    ? 0
                    : depth * slowness));
    countedTwice =
        Math.min(
            value(Integrals.Head.P_STAR_SUM),
            (value(Integrals.Head.Q_SUM) + value(Integrals.Head.DROPPED))
                * -Math.expm1(-value(Integrals.Head.FAULTS)));
  }

  double value(Integrals.Head quantity) {
    return Math.max(0, reading.get(quantity.ordinal()).value());
  }

  List<FaultType> slowTypes() {
    return types().filter(type -> slowness(type) > SLOW).toList();
  }

  private Stream<FaultType> types() {
    return system.faults().flatMap(fault -> fault.type().stream()).distinct();
  }

  private double slowness(FaultType type) {
    return time == 0 ? 0 : Math.min(1, Fate.of(type).meanTime() / time);
  }

  Probability ofTotal() {
    double pStar = value(Integrals.Head.P_STAR_SUM);
    double q = value(Integrals.Head.Q_SUM);
    double once = isFleeting ? pStar : Math.max(pStar, pStar - countedTwice - Math.expm1(-q));
    return enclose(
        reading.get(Integrals.Head.TOTAL.ordinal()),
        once,
        pStar + q + value(Integrals.Head.DROPPED) + passed());
  }

  /** Deaths that may have held for a while, and no longer do. */
  private double passed() {
    return isFleeting ? value(Integrals.Head.FAILED_STAGES) : 0;
  }

  Probability ofCause(Cause.Kind kind, int cause, int causes) {
    Extrapolation.Estimate found = reading.get(Integrals.CAUSES + cause);
    double q = value(Integrals.Head.Q_SUM) + value(Integrals.Head.DROPPED);
    double least = isFleeting ? 0 : found.value();
    if (kind.isOfHandling()) {
      double dropped = kind == Cause.Kind.CRITICAL_PAIR ? value(Integrals.Head.DROPPED) : 0;
      return enclose(found, least * Math.exp(-q), found.value() + dropped);
    }
    // Where several conditions hold by now, any of them may have been the first.
    double holding = 0;
    for (int other = 0; other < causes; other++) {
      holding += reading.get(Integrals.CAUSES + causes + other).value();
    }
    double overlap = Math.max(0, holding - value(Integrals.Head.P_STAR_SUM));
    double holds = reading.get(Integrals.CAUSES + causes + cause).value();
    double preempted = Math.min(countedTwice, found.value() * preemption(q));
    return enclose(
        found, least - preempted - overlap, holds + (kind == Cause.Kind.OTHER ? 0 : passed()));
  }

  /**
   * The chance that handling fails on the way to exhaustion, if no fault risks more than another.
   */
  private double preemption(double q) {
    int modules = system.stages().stream().mapToInt(Stage::modules).sum();
    double faults = value(Integrals.Head.FAULTS);
    boolean isUniform = system.criticals().isEmpty() && faults > 0;
    return isUniform
        ? q + modules * types().mapToDouble(it -> Fate.of(it).failure()).max().orElse(0)
        : 1;
  }

  private Probability enclose(Extrapolation.Estimate found, double least, double most) {
    return Probability.clamped(
        found.value(), least / (1 + slack) - found.error(), most * (1 + slack) + found.error());
  }
}
