package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.ReductionObstacle;

/** Names the one line that keeps a large model of rules from a reduction. */
final class Hints {
  private static final int MAX_NAMES = 3;

  private Hints() {}

  static List<Diagnostic> of(CompiledModel model, RunContext monitor) {
    RuleModel rules = model.rules().orElseThrow();
    return ReductionObstacle.in(rules, monitor).stream()
        .map(
            it ->
                Diagnostic.warning(
                        Code.NEAR_MISS,
                        it.place().orElseGet(() -> start(model).orElse(rules.span())),
                        message(it))
                    .as(Diagnostic.Severity.NOTE))
        .toList();
  }

  private static Optional<Span> start(CompiledModel model) {
    return EcoreUtil2.eAllOfType(model.parsed().root(), Start.class).stream()
        .findFirst()
        .map(Nodes::span);
  }

  private static String message(ReductionObstacle miss) {
    List<String> names = miss.names();
    return switch (miss.kind()) {
      case SYMMETRY ->
          "only this tells the members of %s apart; if they were alike, far fewer states would do"
              .formatted(ReductionText.listed(names));
      case INDEPENDENCE ->
          "only this ties %s together; without it the model would be solved in %s"
              .formatted(
                  ReductionText.listed(
                      names.size() <= MAX_NAMES
                          ? names
                          : List.of(names.get(0), names.get(1), "the others")),
                  Prose.count(names.size(), "independent part"));
    };
  }
}
