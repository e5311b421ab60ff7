package org.relmodel.engine.simulation.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.MissionWarning;
import org.relmodel.engine.storage.StateKey;

/** Computes the states that one thread visits, and caches a bounded number of them. */
public final class StateCache {
  /** The capacity of the cache, counted in moves and slots. */
  private static final long CAPACITY = 300_000;

  public final RuleModel model;
  private final SuccessorGenerator successors;
  private final List<Condition> assertions;
  private final Map<StateKey, VisitedState> known = new HashMap<>();
  private long size;

  public StateCache(RuleModel model, List<Condition> assertions) {
    this.model = model;
    this.assertions = assertions;
    successors = new SuccessorGenerator(model);
  }

  VisitedState after(VisitedState current, Move move) {
    if (move.next == null) {
      move.next = of(move.firing.destination(current.state));
    }
    return move.next;
  }

  /** Throws {@link ModelException} if an expression has no usable value in the state. */
  VisitedState of(long[] state) {
    StateKey key = new StateKey(state);
    VisitedState visited = known.get(key);
    if (visited == null) {
      if (size > CAPACITY) {
        known.clear();
        size = 0;
      }
      visited = compute(state);
      size += visited.moves.length + state.length / 8 + 1;
      known.put(key, visited);
    }
    return visited;
  }

  private VisitedState compute(long[] state) {
    List<MissionWarning> warnings = new ArrayList<>();
    assertions.stream()
        .filter(it -> !holds(it, state))
        .forEach(
            it -> warnings.add(warning(MissionWarning.Kind.FAILED_ASSERTION, it.span(), state)));
    int cause = successors.cause(state);
    if (cause != Graph.ALIVE) {
      return new VisitedState(state, cause, List.of(), warnings);
    }
    List<SuccessorGenerator.Firing> firings = new ArrayList<>();
    for (SuccessorGenerator.Firing firing : successors.from(state)) {
      if (firing.cause == SuccessorGenerator.DROPPED) {
        warnings.add(warning(MissionWarning.Kind.DROPPED_TRANSITION, spanOf(firing), state));
      } else {
        firings.add(firing);
      }
    }
    if (firings.isEmpty() && model.deadEndsFail()) {
      warnings.add(warning(MissionWarning.Kind.DEAD_END, model.span(), state));
      return new VisitedState(state, model.deadEndCause(), List.of(), warnings);
    }
    return new VisitedState(state, Graph.ALIVE, moves(firings, state), warnings);
  }

  private List<Move> moves(List<SuccessorGenerator.Firing> firings, long[] state) {
    List<SuccessorGenerator.Firing> recoveries =
        firings.stream().filter(it -> it.timing instanceof TransitionTiming.Measured).toList();
    if (!recoveries.isEmpty()) {
      double fractions =
          recoveries.stream()
              .mapToDouble(it -> ((TransitionTiming.Measured) it.timing).fraction().hi())
              .sum();
      if (firings.stream()
          .anyMatch(
              it ->
                  it.timing instanceof TransitionTiming.Hazard rate
                      && rate.fast()
                      && rate.isPossible())) {
        throw new ModelException(
            spanOf(recoveries.get(0)),
            "a simulation cannot fit a FAST rate to a recovery given by its moments; drop the word FAST to let the two race",
            model.describe(state));
      } else if (Math.abs(fractions - 1) > TransitionTiming.Measured.FRACTION_TOLERANCE) {
        throw new ModelException(
            spanOf(recoveries.get(0)),
            "the fractions of the recoveries add up to %s, and not to 1"
                .formatted(DistributionFamily.format(fractions)),
            model.describe(state));
      }
    }
    // A self-loop with a rate has no effect, unless it restarts a recovery.
    return firings.stream()
        .filter(
            it ->
                it.timing.isPossible()
                    && !(it.timing instanceof TransitionTiming.Hazard
                        && recoveries.isEmpty()
                        && it.staysIn(state)))
        .map(Move::new)
        .toList();
  }

  private boolean holds(Condition assertion, long[] state) {
    try {
      return assertion.expr().holds(state);
    } catch (EvaluationException fault) {
      throw new ModelException(assertion.span(), fault.problem(), model.describe(state));
    }
  }

  private MissionWarning warning(MissionWarning.Kind kind, Span place, long[] state) {
    return new MissionWarning(kind, place, "in the state " + model.describe(state));
  }

  Span spanOf(SuccessorGenerator.Firing firing) {
    return model.rules().get(firing.rule).span();
  }
}
