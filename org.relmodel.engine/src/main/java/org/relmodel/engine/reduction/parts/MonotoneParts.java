package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Proved bounds on the unreliability, for parts that move through their classes in one order and
 * never go back. The probability that a part has reached a given class, or a later one, is then a
 * probability of absorption, which the solvers can bound. The system's unreliability increases with
 * each of these, so their lower and upper bounds give its own.
 */
final class MonotoneParts {
  private final List<Part> parts;
  private final StructureFunction structure;

  /**
   * The probability of having reached a class or a later one: by part, by rank of the class from 1,
   * and by time.
   */
  private final List<List<List<Solution>>> reached = new ArrayList<>();

  MonotoneParts(
      List<Part> parts, StructureFunction structure, SolveOptions options, RunContext context) {
    this.parts = parts;
    this.structure = structure;
    // The relative errors of the parts add up in a product.
    SolveOptions each = options.withTolerance(options.tolerance() / (2 * parts.size()));
    for (Part part : parts) {
      reached.add(
          IntStream.range(1, part.classOrder().size())
              .mapToObj(rank -> part.reach(rank, each, context))
              .toList());
    }
  }

  /** The solution at one of the times, with the causes from stepping. */
  Solution complete(int time, Solution stepped) {
    List<Solution> used = reached.stream().flatMap(List::stream).map(it -> it.get(time)).toList();
    if (used.isEmpty() || stepped.unreliability().upper() == 0) {
      return stepped;
    }
    double roundings = structure.propagation.roundings() + structure.causes;
    double underflow = Rounding.underflow(roundings);
    Probability total =
        Probability.clamped(
            total(time, Probability::value),
            Rounding.below(total(time, Probability::lower), roundings) - underflow,
            Rounding.above(total(time, Probability::upper) + underflow, roundings));
    Solution weakest =
        Collections.max(
            used, Comparator.comparing(Solution::guarantee).thenComparing(Solution::steps));
    return new Solution(
        stepped.time(),
        total,
        stepped.causes(),
        weakest.guarantee(),
        stepped.causeGuarantee(),
        weakest.method(),
        stepped.steps() + used.stream().mapToLong(Solution::steps).sum());
  }

  private double total(int time, ToDoubleFunction<Probability> end) {
    double[][] occupancy = new double[parts.size()][];
    for (int at = 0; at < occupancy.length; at++) {
      List<Integer> classOrder = parts.get(at).classOrder();
      occupancy[at] = new double[parts.get(at).variable.samples().size()];
      double further = 0;
      for (int rank = classOrder.size() - 1; rank >= 0; rank--) {
        double soFar =
            rank == 0
                ? 1
                : end.applyAsDouble(reached.get(at).get(rank - 1).get(time).unreliability());
        occupancy[at][classOrder.get(rank)] = Math.max(0, soFar - further);
        further = Math.max(further, soFar);
      }
    }
    return Arrays.stream(structure.probabilities(occupancy)).skip(1).sum();
  }
}
