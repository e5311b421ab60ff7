package org.relmodel.engine.paths;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Slot;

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

  /** Wraps a graph that was explored from rules, or one whose states have only numbers. */
  static NamedGraph of(Graph graph) {
    return graph instanceof StateGraph rules
        ? new OfRules(rules, new SuccessorGenerator(rules.model()))
        : new OfNumbers(graph);
  }

  /** A graph that was explored from rules. */
  record OfRules(StateGraph graph, SuccessorGenerator successors) implements NamedGraph {
    @Override
    public List<String> names() {
      return graph.model().slots().stream().map(Slot::name).toList();
    }

    @Override
    public long[] state(int state) {
      return graph.state(state);
    }

    @Override
    public boolean isWhole() {
      return !graph.isCutOff();
    }

    @Override
    public OptionalInt rule(int source, int transition) {
      return OptionalInt.of(graph.rule(transition));
    }

    @Override
    public long[] destination(int source, int transition) {
      return graph.target(transition) >= 0
          ? state(graph.target(transition))
          : successors.from(state(source)).stream()
              .filter(it -> it.rule == graph.rule(transition))
              .findAny()
              .orElseThrow()
              .destination(state(source));
    }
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
