package org.relmodel.engine.split;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.solve.LifeIntegral;
import org.relmodel.engine.solve.Mesh;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.ResidualLife;
import org.relmodel.engine.solve.Step;

/**
 * The life of a system of independent parts. Once every part has failed the system or entered a
 * closed class, the system is dead or never will be, since its deaths are lasting.
 */
final class PartsLife implements LifeIntegral.Subject {
  private final List<Part> parts;
  private final Verdict verdict;
  private final List<ResidualLife> residuals;
  private final Monitor monitor;

  /** For parts whose graphs leave nothing out. */
  PartsLife(List<Part> parts, Verdict verdict, Monitor monitor) {
    this.parts = parts;
    this.verdict = verdict;
    this.monitor = monitor;
    residuals = parts.stream().map(it -> new ResidualLife(it.graph, monitor)).toList();
  }

  /** Infinite if the system may never fail. */
  Quantity mean(double tolerance) {
    return mayNeverFail()
        ? Quantity.exactly(Double.POSITIVE_INFINITY)
        : new LifeIntegral(this, this::untilSettled, tolerance, monitor).value();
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
  public List<Mesh.Hazard> hazards() {
    return parts.stream().flatMap(it -> it.evolution.hazards().stream()).toList();
  }

  @Override
  public void restart() {
    parts.forEach(it -> it.evolution.restart(1));
  }

  @Override
  public void advance(Step step) {
    parts.forEach(it -> it.evolution.advance(step));
  }

  @Override
  public double reliability() {
    return verdict
        .chances(parts.stream().map(it -> it.evolution.occupancy()).toArray(double[][]::new))[0];
  }
}
