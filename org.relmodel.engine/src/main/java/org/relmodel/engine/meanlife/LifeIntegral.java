package org.relmodel.engine.meanlife;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Solution;

/**
 * The mean life as the integral of the reliability, for hazards that change with time and for
 * independent parts. The integral is accumulated while stepping, from the probability of the live
 * states, so a long tail of small probabilities keeps its digits. Up to a horizon it is estimated
 * by {@link Extrapolation}; the rest is bounded by a {@link ResidualLife}.
 */
public final class LifeIntegral {
  /** A system whose distribution can be stepped through time. */
  public interface SteppedSystem {
    List<TimeMesh.Hazard> hazards();

    /** Goes back to time 0. */
    void restart();

    void advance(TimeStep step);

    double reliability();
  }

  /** A hazard matters from this cumulative value on. */
  private static final double ONSET = 1e-9;

  /**
   * With no bound on the residual life, the horizon is chosen as if it were this many times the
   * age.
   */
  private static final double ASSUMED_RESIDUAL_FACTOR = 1e9;

  private static final double MIN_TIME = 1e-290;
  private static final double MAX_TIME = 1e300;

  private final SteppedSystem subject;
  private final List<TimeMesh.Hazard> hazards;
  private final DoubleUnaryOperator residualLife;
  private final double tolerance;
  private final RunContext context;

  /**
   * Prepares the integral for a system that fails with probability 1.
   *
   * @param residualLife bounds the mean life that is left at an age; it may be infinite
   */
  public LifeIntegral(
      SteppedSystem subject,
      DoubleUnaryOperator residualLife,
      double tolerance,
      RunContext context) {
    this.subject = subject;
    hazards = subject.hazards().stream().filter(it -> it.rate() > 0).toList();
    this.residualLife = residualLife;
    this.tolerance = tolerance;
    this.context = context;
  }

  /** The mean life. Its upper end is infinite if the residual life has no bound. */
  public Quantity value() {
    subject.restart();
    if (subject.reliability() == 0) {
      return Quantity.exactly(0);
    }
    List<Double> times = timesToHorizon();
    List<Extrapolation.Estimate> reading =
        new Extrapolation(new TimeMesh(times, hazards, tolerance), tolerance, 0)
            .of(Run::new, context)
            .readings()
            .get(times.size() - 1);
    Extrapolation.Estimate area = reading.get(0);
    double alive = Solution.allowingUnderflow(reading.get(1), true).upper();
    double tail = alive * residualLife.applyAsDouble(times.get(times.size() - 1));
    return MeanLife.finite(
        new Quantity(
            area.value(),
            Math.max(0, area.value() - area.error()),
            area.value() + area.error() + tail));
  }

  /**
   * Finds the horizon in one coarse pass, which ends when the rest of the integral is negligible.
   * The times are closer where a hazard has a large shape.
   */
  private List<Double> timesToHorizon() {
    Run run = new Run();
    double time =
        Math.max(MIN_TIME, hazards.stream().mapToDouble(LifeIntegral::onset).min().orElseThrow());
    List<Double> times = new ArrayList<>(List.of(time));
    run.advance(TimeStep.until(time));
    while (!isNegligibleBeyond(time, run.area)) {
      context.checkCancelled();
      double next = time * Math.pow(2, Math.min(1, 2 / greatestShapeBy(2 * time)));
      if (next > MAX_TIME) {
        throw MeanLife.tooLarge();
      }
      run.advance(new TimeStep(Math.log(time), Math.log(next), next - time));
      times.add(next);
      time = next;
    }
    return times;
  }

  private static double onset(TimeMesh.Hazard hazard) {
    return Math.min(
        MAX_TIME, Math.exp((Math.log(ONSET) - Math.log(hazard.rate())) / hazard.shape()));
  }

  private double greatestShapeBy(double time) {
    return hazards.stream()
        .filter(it -> onset(it) <= time)
        .mapToDouble(TimeMesh.Hazard::shape)
        .reduce(1, Math::max);
  }

  private boolean isNegligibleBeyond(double time, double area) {
    double alive = subject.reliability();
    double allowed = tolerance * area / 10;
    if (alive * time > allowed) {
      return false;
    }
    double residual = residualLife.applyAsDouble(time);
    return alive * (Double.isFinite(residual) ? residual : ASSUMED_RESIDUAL_FACTOR * time)
        <= allowed;
  }

  private final class Run implements TimeMesh.Scheme {
    private double area;

    Run() {
      subject.restart();
    }

    @Override
    public void advance(TimeStep step) {
      subject.advance(step);
      area += step.width() * subject.reliability();
    }

    @Override
    public double[] read() {
      return new double[] {area, subject.reliability()};
    }
  }
}
