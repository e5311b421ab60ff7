package org.relmodel.engine.reduction;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.parts.Couplings;
import org.relmodel.engine.reduction.symmetry.SymmetryProof;

/**
 * The one statement that prevents a reduction of a model.
 *
 * @param place where the statement is; empty if it is the start state
 * @param names the arrays whose members it tells apart; or a variable of each group that it couples
 */
public record ReductionObstacle(Kind kind, Optional<Span> place, List<String> names) {
  /** The reduction that is prevented. */
  public enum Kind {
    SYMMETRY,
    INDEPENDENCE
  }

  public static List<ReductionObstacle> in(RuleModel model, RunContext context) {
    return Stream.concat(
            SymmetryProof.of(model, context).stream()
                .flatMap(it -> it.obstacles().stream())
                .map(it -> new ReductionObstacle(Kind.SYMMETRY, it.place(), it.arrays())),
            Couplings.in(model, context).entrySet().stream()
                .map(
                    it ->
                        new ReductionObstacle(
                            Kind.INDEPENDENCE, Optional.of(it.getKey()), it.getValue())))
        .toList();
  }
}
