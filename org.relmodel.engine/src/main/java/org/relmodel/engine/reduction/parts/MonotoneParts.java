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
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * The total for parts that each only go down a ladder of classes. How far a part has come is then a
 * few probabilities of absorption, which the solvers can prove. The system's failure grows with
 * each of them, so their lower and upper ends give its own.
 */
final class MonotoneParts {
  private final List<Part> parts;
  private final StructureFunction verdict;

  /** By part, rung after the first, and time. */
  private final List<List<List<Solution>>> reached = new ArrayList<>();

  MonotoneParts(
      List<Part> parts, StructureFunction verdict, SolveOptions options, RunContext context) {
    this.parts = parts;
    this.verdict = verdict;
    // The relative errors of the parts add up in a product.
    SolveOptions each = options.withTolerance(options.tolerance() / (2 * parts.size()));
    for (Part part : parts) {
      reached.add(
          IntStream.range(1, part.ladder().size())
              .mapToObj(rung -> part.reach(rung, each, context))
              .toList());
    }
  }

  /** The solution at one of the times, with the causes that stepping has estimated. */
  Solution complete(int time, Solution stepped) {
    List<Solution> used = reached.stream().flatMap(List::stream).map(it -> it.get(time)).toList();
    if (used.isEmpty() || stepped.unreliability().upper() == 0) {
      return stepped;
    }
    double roundings = verdict.cascade.roundings() + verdict.causes;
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
        Guarantee.ESTIMATE,
        weakest.method(),
        stepped.steps() + used.stream().mapToLong(Solution::steps).sum());
  }

  private double total(int time, ToDoubleFunction<Probability> end) {
    double[][] occupancy = new double[parts.size()][];
    for (int at = 0; at < occupancy.length; at++) {
      List<Integer> ladder = parts.get(at).ladder();
      occupancy[at] = new double[parts.get(at).variable.samples().size()];
      double further = 0;
      for (int rung = ladder.size() - 1; rung >= 0; rung--) {
        double soFar =
            rung == 0
                ? 1
                : end.applyAsDouble(reached.get(at).get(rung - 1).get(time).unreliability());
        occupancy[at][ladder.get(rung)] = Math.max(0, soFar - further);
        further = Math.max(further, soFar);
      }
    }
    return Arrays.stream(verdict.chances(occupancy)).skip(1).sum();
  }
}
