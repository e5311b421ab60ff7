package org.relmodel.engine.reduce;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.split.Couplings;
import org.relmodel.engine.symmetry.Proof;

/**
 * The one statement that keeps a model from a reduction.
 *
 * @param place empty for the start
 * @param names the arrays whose members it tells apart; or a variable of each group that it couples
 */
public record NearMiss(Kind kind, Optional<Span> place, List<String> names) {
  /** The reduction that is missed. */
  public enum Kind {
    SYMMETRY,
    INDEPENDENCE
  }

  public static List<NearMiss> in(RuleModel model, Monitor monitor) {
    return Stream.concat(
            Proof.of(model, monitor).stream()
                .flatMap(it -> it.obstacles().stream())
                .map(it -> new NearMiss(Kind.SYMMETRY, it.place(), it.arrays())),
            Couplings.in(model, monitor).entrySet().stream()
                .map(
                    it -> new NearMiss(Kind.INDEPENDENCE, Optional.of(it.getKey()), it.getValue())))
        .toList();
  }
}
