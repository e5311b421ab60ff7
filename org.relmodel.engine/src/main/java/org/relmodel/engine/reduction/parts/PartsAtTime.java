package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.transients.Distributions;
import org.relmodel.engine.transients.TransientProblem;

/**
 * Proved bounds on the unreliability, from the distribution of each part at the mission time. A
 * failed system stays failed, so the unreliability is a sum of products of those probabilities.
 */
final class PartsAtTime {
  private PartsAtTime() {}

  /** A solution from stepping, with a proved total. Empty if a part is too large for that. */
  static Optional<Solution> complete(
      List<StateClasses> parts, StructureFunction structure, Solution stepped, RunContext context) {
    List<IntFunction<Probability>> distributions = new ArrayList<>();
    for (StateClasses part : parts) {
      Optional<List<IntFunction<Probability>>> found =
          Distributions.of(
              new TransientProblem(part.chain(), List.of(stepped.time()), Rounding.UNIT, context));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      distributions.add(found.get().get(0));
    }
    double roundings =
        structure.propagation.roundings()
            + structure.causes
            + parts.stream().mapToInt(it -> it.chain().width()).sum();
    double underflow = Rounding.underflow(roundings);
    Probability total =
        Probability.clamped(
            total(parts, structure, distributions, Probability::value),
            Rounding.below(total(parts, structure, distributions, Probability::lower), roundings)
                - underflow,
            Rounding.above(
                total(parts, structure, distributions, Probability::upper) + underflow, roundings));
    return Optional.of(
        new Solution(
            stepped.time(),
            total,
            stepped.causes(),
            Guarantee.BOUND,
            stepped.causeGuarantee(),
            stepped.method(),
            stepped.steps()));
  }

  private static double total(
      List<StateClasses> parts,
      StructureFunction structure,
      List<IntFunction<Probability>> distributions,
      ToDoubleFunction<Probability> end) {
    double[][] occupancy = new double[parts.size()][];
    for (int part = 0; part < occupancy.length; part++) {
      IntFunction<Probability> distribution = distributions.get(part);
      double[] vector = new double[parts.get(part).chain().width()];
      Arrays.setAll(vector, at -> end.applyAsDouble(distribution.apply(at)));
      occupancy[part] = parts.get(part).occupancy(vector);
    }
    return Arrays.stream(structure.probabilities(occupancy)).skip(1).sum();
  }
}
