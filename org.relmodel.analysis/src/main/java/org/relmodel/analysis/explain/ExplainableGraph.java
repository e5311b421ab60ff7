package org.relmodel.analysis.explain;

import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.paths.NamedGraph;

/** An instance whose graph is listed. */
record ExplainableGraph(Instance instance) implements ExplainableModel {
  private Graph graph() {
    return instance.listed().get(0);
  }

  @Override
  public boolean isAlike(Instance variant) {
    Graph one = graph();
    Graph other = variant.listed().get(0);
    return one.transitionCount() == other.transitionCount()
        && one.starts().size() == other.starts().size()
        && IntStream.range(0, one.transitionCount())
            .allMatch(
                at ->
                    one.target(at) == other.target(at)
                        && one.rateIndex(at) == other.rateIndex(at)
                        && one.place(at).equals(other.place(at)));
  }

  @Override
  public Optional<Graph> graphOf(Instance other) {
    return Optional.of(other.listed().get(0)).filter(unused -> isAlike(other));
  }

  @Override
  public Optional<Graph> exactGraph() {
    return Optional.of(graph()).filter(unused -> instance.listed().size() == 1);
  }

  @Override
  public Outcome<NamedGraph> graphForPaths(double time) {
    return Outcome.of(NamedGraph.of(graph()));
  }

  @Override
  public Outcome<Graph> fullGraph() {
    return exactGraph()
        .map(Outcome::of)
        .orElseGet(
            () ->
                Outcome.failure(
                    Diagnostic.error(
                        Code.UNSOLVABLE,
                        instance.place(),
                        "the start is given only by bounds, so the states have no probabilities")));
  }
}
