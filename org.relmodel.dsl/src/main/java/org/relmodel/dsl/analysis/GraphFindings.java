package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.explore.Occurrences;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** The warnings that only a model's state graph can reveal. */
final class GraphFindings {
  private GraphFindings() {}

  static List<Diagnostic> of(StateGraph graph) {
    List<Diagnostic> found = new ArrayList<>();
    graph.deadEnds().ifPresent(deadEnds -> found.add(deadEnds(graph, deadEnds)));
    Map<Span, Occurrences> dropped = new LinkedHashMap<>();
    List<Rule> rules = graph.model().rules();
    graph
        .dropped()
        .forEach((rule, times) -> dropped.merge(rules.get(rule).span(), times, Occurrences::plus));
    dropped.forEach((rule, times) -> found.add(dropped(graph, rule, times)));
    return found;
  }

  private static Diagnostic deadEnds(StateGraph graph, Occurrences deadEnds) {
    RuleModel model = graph.model();
    String sample = model.describe(graph.state(deadEnds.sample()));
    String message =
        deadEnds.count() == 1
            ? "the state %s has no way out, so it counts as a failure".formatted(sample)
            : "%s have no way out, so they count as failures; one is %s"
                .formatted(Prose.count(deadEnds.count(), "state"), sample);
    return Diagnostic.warning(
        Code.DEAD_END, model.causes().get(model.deadEndCause()).span(), message);
  }

  private static Diagnostic dropped(StateGraph graph, Span rule, Occurrences times) {
    return Diagnostic.warning(
        Code.DROPPED_TRANSITION,
        rule,
        "this rule leads outside SPACE, so it drops %s, %sfrom the state %s"
            .formatted(
                Prose.count(times.count(), "transition"),
                times.count() == 1 ? "" : "the first ",
                graph.model().describe(graph.state(times.sample()))));
  }
}
