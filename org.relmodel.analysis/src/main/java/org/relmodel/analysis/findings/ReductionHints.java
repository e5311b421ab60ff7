package org.relmodel.analysis.findings;

import java.util.List;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.reduction.ReductionObstacle;

/** Points to the one line that prevents a reduction of a large model of rules. */
public final class ReductionHints {
  private static final int MAX_NAMES = 3;

  private ReductionHints() {}

  public static List<Diagnostic> of(RuleSystem rules, RunContext context) {
    return ReductionObstacle.in(rules.written(), context).stream()
        .map(
            it ->
                Diagnostic.warning(Code.NEAR_MISS, it.place().orElse(rules.start()), message(it))
                    .as(Diagnostic.Severity.NOTE))
        .toList();
  }

  private static String message(ReductionObstacle obstacle) {
    List<String> names = obstacle.names();
    return switch (obstacle.kind()) {
      case SYMMETRY ->
          "only this tells the members of %s apart; if they were alike, far fewer states would do"
              .formatted(Prose.listed(names));
      case INDEPENDENCE ->
          "only this ties %s together; without it the model would be solved in %s"
              .formatted(
                  Prose.listed(
                      names.size() <= MAX_NAMES
                          ? names
                          : List.of(names.get(0), names.get(1), "the others")),
                  Prose.count(names.size(), "independent part"));
    };
  }
}
