package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Gives {@code explain} the graph and constants of a solved model, and solves it again with one
 * constant changed.
 */
interface ExplainableModel {
  /** The model with one constant replaced. */
  interface Variant {
    /** Its own mission time. */
    double time();

    /** Whether it differs in no guard, range or condition. */
    boolean isAlike();

    /**
     * With the states and transitions of {@link ExplainableModel#exactGraph}; empty if it has
     * others.
     */
    Optional<Graph> graph();

    Optional<Probability> solve(SolveOptions options);
  }

  List<Sensitivity.Constant> constants();

  /** The mission time that the model gives itself. */
  double time();

  /** Empty if the model cannot take the value. */
  Optional<Variant> with(String name, Rational value);

  /** The graph whose solution is the answer, if there is one at hand whose rates are exact. */
  Optional<Graph> exactGraph();

  /** Where to look for the paths of a mission. */
  Outcome<NamedGraph> terrain(double time);

  /** The graph with every state. */
  Outcome<Graph> fullGraph();

  /** For a rule that a stage implies, the properties whose product is its rate. */
  default Optional<String> driveOf(int rule) {
    return Optional.empty();
  }

  int lineOf(Span place);

  String textOf(Span place);
}
