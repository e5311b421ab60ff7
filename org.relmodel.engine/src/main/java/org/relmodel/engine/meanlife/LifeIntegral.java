package org.relmodel.engine.meanlife;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.collocation.ClassIntegral;
import org.relmodel.engine.collocation.Refinement;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * The mean life as the integral of the reliability, for hazards that change with time and for
 * independent parts. Up to a horizon it is bounded by a {@link ClassIntegral}, or where that is too
 * wide, estimated by {@link Extrapolation}. The rest is bounded by a {@link ResidualLife}.
 */
public final class LifeIntegral {
  /**
   * The probability of no failure, as a sum of products of the probabilities of the classes of each
   * part.
   */
  public record Reliability(ToDoubleFunction<double[][]> function, double roundings)
      implements ClassIntegral.Integrand {
    @Override
    public double[] at(double[][] occupancy, double[][] flows) {
      return new double[] {function.applyAsDouble(occupancy)};
    }

    @Override
    public boolean hasFlows() {
      return false;
    }
  }

  /** A hazard matters from this cumulative value on. */
  private static final double ONSET = 1e-9;

  /**
   * With no bound on the residual life, the horizon is chosen as if it were this many times the
   * age.
   */
  private static final double ASSUMED_RESIDUAL_FACTOR = 1e9;

  /** Rounding in the dead states keeps them from being followed more finely than this. */
  private static final double MIN_SCALE = 1e-3;

  private static final double MIN_TIME = 1e-290;
  private static final double MAX_TIME = 1e300;

  private final List<StateClasses> parts;
  private final List<ClassProbabilities> stepped;
  private final Reliability reliability;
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
      List<StateClasses> parts,
      Reliability reliability,
      DoubleUnaryOperator residualLife,
      double tolerance,
      RunContext context) {
    this.parts = parts;
    stepped = parts.stream().map(it -> new ClassProbabilities(it, context)).toList();
    this.reliability = reliability;
    hazards =
        stepped.stream().flatMap(it -> it.hazards().stream()).filter(it -> it.rate() > 0).toList();
    this.residualLife = residualLife;
    this.tolerance = tolerance;
    this.context = context;
  }

  /** The mean life. Its upper end is infinite if the residual life has no bound. */
  public Figure value() {
    Run coarse = new Run();
    if (coarse.alive() == 0) {
      return Figure.proved(Quantity.exactly(0));
    }
    List<Double> times = timesToHorizon(coarse);
    Optional<Area> proved =
        Refinement.of(
            accuracy -> enclose(times, coarse.area, accuracy),
            it -> it.boundedPart().relativeError(),
            tolerance);
    if (proved.filter(it -> it.boundedPart().relativeError() <= tolerance).isPresent()) {
      return Figure.proved(proved.orElseThrow().whole());
    }
    return Figure.provedOr(
        proved.map(Area::whole).orElse(Quantity.UNKNOWN), tolerance, () -> estimate(times).whole());
  }

  /** The integral up to some time, and a bound on the rest, which may be infinite. */
  private record Area(Quantity integral, double tail) {
    Quantity whole() {
      return MeanLife.finite(integral.plus(new Quantity(0, 0, tail)));
    }

    Quantity boundedPart() {
      return Double.isFinite(tail) ? whole() : integral;
    }
  }

  /** An error counts for as long as the system lives, so it must be smaller at later times. */
  private Area enclose(List<Double> times, double roughMean, double accuracy) {
    ClassIntegral integral = new ClassIntegral(parts, reliability, 1, accuracy, context);
    double tail = Double.POSITIVE_INFINITY;
    double horizon = times.get(times.size() - 1);
    for (double time : times) {
      if (time >= Math.min(horizon, roughMean / 4) && !(tail <= tolerance * roughMean / 100)) {
        double scale = Math.max(MIN_SCALE, Math.min(1, roughMean / time));
        integral.advanceTo(time, scale, roughMean);
        double alive = reliability.function().applyAsDouble(integral.upperOccupancy());
        tail = tailBeyond(time, Rounding.ofBound(alive) + Double.MIN_NORMAL);
      }
    }
    return new Area(integral.integral(0), tail);
  }

  private Area estimate(List<Double> times) {
    List<Extrapolation.Estimate> reading =
        new Extrapolation(new TimeMesh(times, hazards, tolerance), tolerance, 0)
            .of(Run::new, context)
            .readings()
            .get(times.size() - 1);
    return new Area(
        MeanLife.finite(Quantity.around(reading.get(0).value(), reading.get(0).error()))
            .within(Quantity.UNKNOWN),
        tailBeyond(
            times.get(times.size() - 1), Solution.allowingUnderflow(reading.get(1), true).upper()));
  }

  /** The factor is far more than the rounding of the residual life needs. */
  private double tailBeyond(double time, double alive) {
    return 2 * alive * residualLife.applyAsDouble(time);
  }

  /**
   * Finds the horizon in one coarse pass, which ends when the rest of the integral is negligible.
   * The times are closer where a hazard has a large shape.
   */
  private List<Double> timesToHorizon(Run run) {
    double time =
        Math.max(MIN_TIME, hazards.stream().mapToDouble(LifeIntegral::onset).min().orElseThrow());
    List<Double> times = new ArrayList<>(List.of(time));
    run.advance(TimeStep.until(time));
    while (!isNegligibleBeyond(time, run)) {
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

  private boolean isNegligibleBeyond(double time, Run run) {
    double alive = run.alive();
    double allowed = tolerance * run.area / 20;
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
      stepped.forEach(it -> it.restart(1));
    }

    double alive() {
      return reliability
          .function()
          .applyAsDouble(
              stepped.stream().map(ClassProbabilities::occupancy).toArray(double[][]::new));
    }

    @Override
    public void advance(TimeStep step) {
      stepped.forEach(it -> it.advance(step));
      area += step.width() * alive();
    }

    @Override
    public double[] read() {
      return new double[] {area, alive()};
    }
  }
}
