package org.relmodel.engine.paths;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;

/** A graph to look for paths in, and what its states are called. */
public interface NamedGraph {
  /** The names of the numbers that make up a state. */
  List<String> names();

  Graph graph();

  long[] state(int state);

  /**
   * Where a transition of a state leads, even if that is a death that the graph has merged with
   * others.
   */
  long[] destination(int source, int transition);

  /** The index of the rule that makes a transition, if rules do. */
  default OptionalInt rule(int source, int transition) {
    return OptionalInt.empty();
  }

  /** The cause of death in which a transition ends, if it does. */
  default Optional<Cause> end(int source, int transition) {
    int target = graph().target(transition);
    return target < 0 ? Optional.of(graph().causes().get(~target).whole()) : death(target);
  }

  default Optional<Cause> death(int state) {
    return graph().isDead(state)
        ? Optional.of(graph().causes().get(graph().cause(state)).whole())
        : Optional.empty();
  }

  /** Whether it has every state that the model can reach. */
  default boolean isWhole() {
    return true;
  }

  /** Whether each state stands for all that are symmetric to it. */
  default boolean isLumped() {
    return false;
  }

  /** In a lumped graph, a value that is equal for the symmetric transitions of one state. */
  default Object stepKey(int source, int transition) {
    return transition;
  }

  /** A value that is equal for the transitions that one event makes, or events symmetric to it. */
  default Object eventKey(int transition) {
    return transition;
  }

  /** The states of the model that a path passes through, from its start to its failure. */
  default List<long[]> statesAlong(SimplePath path) {
    List<Integer> sources = path.sources(graph());
    return Stream.concat(
            Stream.of(state(path.start())),
            IntStream.range(0, sources.size())
                .mapToObj(at -> destination(sources.get(at), path.transitions().get(at))))
        .toList();
  }

  /** Wraps a graph that was explored from rules, or one whose states have only numbers. */
  static NamedGraph of(Graph graph) {
    return graph instanceof StateGraph rules ? new NamedStateGraph(rules) : new OfNumbers(graph);
  }

  /** A graph that was given transition by transition. */
  record OfNumbers(Graph graph) implements NamedGraph {
    @Override
    public List<String> names() {
      return List.of("state");
    }

    @Override
    public long[] state(int state) {
      return new long[] {Long.parseLong(graph.describe(state))};
    }

    @Override
    public long[] destination(int source, int transition) {
      return state(graph.target(transition));
    }
  }
}
