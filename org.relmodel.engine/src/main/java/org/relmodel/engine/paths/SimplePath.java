package org.relmodel.engine.paths;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;

/** A path from a start state to a failure that visits no state twice. */
public record SimplePath(int start, List<Integer> transitions, Cause cause) {
  /** The states that its transitions leave. */
  public List<Integer> sources(Graph graph) {
    return Stream.concat(Stream.of(start), transitions.stream().map(graph::target))
        .limit(transitions.size())
        .toList();
  }
}
