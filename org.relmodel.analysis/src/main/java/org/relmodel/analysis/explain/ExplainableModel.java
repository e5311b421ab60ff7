package org.relmodel.analysis.explain;

import java.util.Optional;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.paths.NamedGraph;

/**
 * Gives {@code explain} the graphs of a solved instance, and those of one with a constant changed.
 */
interface ExplainableModel {
  /** With the graph that it was solved on, if there is one. */
  static ExplainableModel of(Instance instance, Optional<StateGraph> solved, RunContext context) {
    return instance.rules().isPresent()
        ? new ExplainableRules(instance, solved, context)
        : new ExplainableGraph(instance);
  }

  Instance instance();

  /** Whether another instance of its model differs in no guard, range or condition. */
  boolean isAlike(Instance other);

  /**
   * The graph of another instance, on the states and transitions of {@link #exactGraph}; empty if
   * it has different ones.
   */
  Optional<Graph> graphOf(Instance other);

  /** The graph whose solution is the answer, if there is one at hand whose rates are exact. */
  Optional<Graph> exactGraph();

  /** The graph in which to search for the likeliest paths of a mission. */
  Outcome<NamedGraph> graphForPaths(double time);

  /** The graph with every state. */
  Outcome<Graph> fullGraph();

  /** For a rule that a stage implies, the properties whose product is its rate. */
  default Optional<String> factorsOf(int rule) {
    return Optional.empty();
  }
}
