package org.relmodel.analysis.method;

import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.solve.PreparedDecomposition;
import org.relmodel.analysis.solve.PreparedGraph;
import org.relmodel.analysis.solve.PreparedModel;
import org.relmodel.analysis.solve.PreparedStages;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.solution.Method;

/** The ways to solve an instance, above the choice of a numerical method. */
enum Approach {
  LISTED_GRAPH(Method.AUTO, Cost.TRANSITIONS, ""),
  RULES(Method.AUTO, Cost.STATES, ""),
  STAGES(Method.AUTO, Cost.STATES, ""),

  /** The stages, with CARE II's integral for each dual-mode group that stands alone. */
  INTEGRAL(
      Method.INTEGRAL,
      Cost.STATES,
      "the method integral is for a DUALMODE that no DEATHIF or IF tests"),
  DECOMPOSITION(
      Method.CARE,
      Cost.PARTS,
      "the method care is for stages of MODULES and their fault tree alone, and cannot follow the variables of SPACE or other kinds of stage");

  /** What the work grows with, the cheapest first. */
  enum Cost {
    /** The number of the model's parts. */
    PARTS,
    /** The transitions that the model lists. */
    TRANSITIONS,
    /** The states that its rules can reach, which may be exponentially many. */
    STATES
  }

  /**
   * The method that selects this approach; {@link Method#AUTO} if the approach works with every
   * method for Markov chains.
   */
  final Method method;

  final Cost cost;

  /** The message if it is asked for by name, for an instance that it does not support. */
  final String refusal;

  Approach(Method method, Cost cost, String refusal) {
    this.method = method;
    this.cost = cost;
    this.refusal = refusal;
  }

  boolean supports(Instance instance) {
    return switch (this) {
      case LISTED_GRAPH -> !instance.listed().isEmpty();
      case RULES -> instance.rules().isPresent() && instance.stages().isEmpty();
      case STAGES -> instance.stages().isPresent();
      case INTEGRAL ->
          instance.stages().filter(it -> !it.independentGroups().isEmpty()).isPresent();
      case DECOMPOSITION -> instance.stages().filter(StageSystem::canDecompose).isPresent();
    };
  }

  /** Does what all solves of an instance share. */
  Outcome<PreparedModel> prepare(
      Instance instance, SolveRequest request, SharedExploration graph, RunContext context) {
    return switch (this) {
      case LISTED_GRAPH -> Outcome.of(PreparedGraph.listed(instance, context));
      case RULES ->
          graph.prepare(instance, context.with(request.method().restrict(context.policy())));
      case STAGES, INTEGRAL -> Outcome.of(new PreparedStages(instance, context));
      case DECOMPOSITION ->
          Outcome.of(
              new PreparedDecomposition(instance, request.extras().asks(Extra.VECTORS), context));
    };
  }
}
