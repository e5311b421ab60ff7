package org.relmodel.dsl.export;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Timing;

/** The transitions of a graph as an export writes them, with their rates in SURE's spelling. */
final class ExportedTransitions {
  record Arc(int target, String rate, boolean isRecovery) {}

  private static final String FAST = "FAST ";

  private final CompiledModel model;
  private final StateGraph graph;
  private final UnaryOperator<String> spelling;
  private final Map<Integer, SureExpression> rates = new HashMap<>();

  /** With a spelling for the names of constants. */
  ExportedTransitions(CompiledModel model, StateGraph graph, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    this.model = model;
    this.graph = graph;
  }

  /**
   * The transitions from a state. Under a symmetry, those of interchangeable members with the same
   * target and rate are merged.
   */
  List<Arc> from(int state) {
    long[] values = graph.state(state);
    List<Arc> arcs = new ArrayList<>();
    Multiset<Arc> shared = LinkedHashMultiset.create();
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      Timing timing = graph.model().rules().get(graph.rule(at)).timing();
      Arc arc =
          new Arc(
              graph.target(at),
              rates
                  .computeIfAbsent(graph.rule(at), it -> SureExpression.ofRule(model, it, spelling))
                  .in(values),
              timing instanceof Timing.Exponential exponential
                  ? exponential.fast()
                  : timing instanceof Timing.Moments);
      boolean adds = !graph.symmetry().isNone() && timing instanceof Timing.Exponential;
      (adds ? shared : arcs).add(arc);
    }
    shared.forEachEntry((arc, count) -> arcs.add(count == 1 ? arc : times(count, arc)));
    return arcs;
  }

  private static Arc times(int count, Arc arc) {
    String mark = arc.rate.startsWith(FAST) ? FAST : "";
    return new Arc(
        arc.target,
        "%s%s*(%s)".formatted(mark, count, arc.rate.substring(mark.length())),
        arc.isRecovery);
  }
}
