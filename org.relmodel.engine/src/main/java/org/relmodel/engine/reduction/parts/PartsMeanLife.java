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
import org.relmodel.engine.solution.Figure;

/**
 * The mean life of a system of independent parts. Once every part has failed the system or entered
 * a closed class, the system has either failed or never will, since its death conditions are
 * monotone.
 */
final class PartsMeanLife {
  private final List<Part> parts;
  private final StructureFunction structure;
  private final List<ResidualLife> residuals;
  private final RunContext context;

  /** The graphs of the parts must leave no state out. */
  PartsMeanLife(List<Part> parts, StructureFunction structure, RunContext context) {
    this.parts = parts;
    this.structure = structure;
    this.context = context;
    residuals = parts.stream().map(it -> new ResidualLife(it.graph, context)).toList();
  }

  /** Infinite if the system may never fail. */
  Figure mean(double tolerance) {
    if (mayNeverFail()) {
      return Figure.proved(Quantity.exactly(Double.POSITIVE_INFINITY));
    }
    return new LifeIntegral(
            parts.stream().map(it -> it.classes).toList(),
            new LifeIntegral.Reliability(
                occupancy -> structure.probabilities(occupancy)[0],
                structure.propagation.roundings()),
            this::timeUntilDecided,
            tolerance,
            context)
        .value();
  }

  /** A bound on the mean life that is left at an age. */
  double residual(double age) {
    return mayNeverFail() ? Double.POSITIVE_INFINITY : timeUntilDecided(age);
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
    return closed.stream().noneMatch(Set::isEmpty) && structure.canBeAlive(closed);
  }

  /**
   * Bounds the mean time until the system's outcome is decided. The sum of the parts' bounds covers
   * the slowest part. A part with no closed class must fail the system, so its own bound is enough.
   */
  private double timeUntilDecided(double age) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    for (ResidualLife residual : residuals) {
      double own = residual.at(age);
      sum += own;
      least = residual.closedStates().findAny().isEmpty() ? Math.min(least, own) : least;
    }
    return Math.min(sum, least);
  }
}
