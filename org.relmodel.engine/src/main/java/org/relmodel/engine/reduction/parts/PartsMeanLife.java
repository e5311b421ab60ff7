package org.relmodel.engine.reduction.parts;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.meanlife.LifeIntegral;
import org.relmodel.engine.meanlife.ResidualLife;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;

/**
 * The life of a system of independent parts. Once every part has failed the system or entered a
 * closed class, the system is dead or never will be, since its deaths are lasting.
 */
final class PartsMeanLife implements LifeIntegral.Subject {
  private final List<Part> parts;
  private final StructureFunction verdict;
  private final List<ResidualLife> residuals;
  private final RunContext context;

  /** For parts whose graphs leave nothing out. */
  PartsMeanLife(List<Part> parts, StructureFunction verdict, RunContext context) {
    this.parts = parts;
    this.verdict = verdict;
    this.context = context;
    residuals = parts.stream().map(it -> new ResidualLife(it.graph, context)).toList();
  }

  /** Infinite if the system may never fail. */
  Quantity mean(double tolerance) {
    return mayNeverFail()
        ? Quantity.exactly(Double.POSITIVE_INFINITY)
        : new LifeIntegral(this, this::untilSettled, tolerance, context).value();
  }

  /** A bound on the mean life that is left at an age. */
  double residual(double age) {
    return mayNeverFail() ? Double.POSITIVE_INFINITY : untilSettled(age);
  }

  private boolean mayNeverFail() {
    List<Set<Integer>> closed =
        IntStream.range(0, parts.size())
            .mapToObj(
                at ->
                    residuals
                        .get(at)
                        .closedStates()
                        .mapToObj(parts.get(at)::classOf)
                        .collect(Collectors.toSet()))
            .toList();
    return closed.stream().noneMatch(Set::isEmpty) && verdict.canBeAlive(closed);
  }

  /** The sum over all parts bounds the last of them; one with no closed class bounds it alone. */
  private double untilSettled(double age) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    for (ResidualLife residual : residuals) {
      double own = residual.at(age);
      sum += own;
      least = residual.closedStates().findAny().isEmpty() ? Math.min(least, own) : least;
    }
    return Math.min(sum, least);
  }

  @Override
  public List<TimeMesh.Hazard> hazards() {
    return parts.stream().flatMap(it -> it.evolution.hazards().stream()).toList();
  }

  @Override
  public void restart() {
    parts.forEach(it -> it.evolution.restart(1));
  }

  @Override
  public void advance(TimeStep step) {
    parts.forEach(it -> it.evolution.advance(step));
  }

  @Override
  public double reliability() {
    return verdict
        .chances(parts.stream().map(it -> it.evolution.occupancy()).toArray(double[][]::new))[0];
  }
}
