package org.relmodel.engine.walk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.explore.Graph;
import org.relmodel.engine.explore.Key;
import org.relmodel.engine.explore.Pace;
import org.relmodel.engine.explore.Stepper;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.law.Law;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulate.Notice;

/** Works out the states that one thread meets, and remembers a bounded number of them. */
final class Situations {
  /** In moves and slots. */
  private static final long MAX_REMEMBERED = 300_000;

  final RuleModel model;
  private final Stepper stepper;
  private final List<Condition> assertions;
  private final Map<Key, Situation> known = new HashMap<>();
  private long remembered;

  Situations(RuleModel model, List<Condition> assertions) {
    this.model = model;
    this.assertions = assertions;
    stepper = new Stepper(model);
  }

  Situation after(Situation here, Move move) {
    if (move.next == null) {
      move.next = of(move.firing.destination(here.state));
    }
    return move.next;
  }

  /** Throws {@link ModelException} if an expression has no usable value in the state. */
  Situation of(long[] state) {
    Key key = new Key(state);
    Situation situation = known.get(key);
    if (situation == null) {
      if (remembered > MAX_REMEMBERED) {
        known.clear();
        remembered = 0;
      }
      situation = workOut(state);
      remembered += situation.moves.length + state.length / 8 + 1;
      known.put(key, situation);
    }
    return situation;
  }

  private Situation workOut(long[] state) {
    List<Notice> notices = new ArrayList<>();
    assertions.stream()
        .filter(it -> !holds(it, state))
        .forEach(it -> notices.add(notice(Notice.Kind.FAILED_ASSERTION, it.span(), state)));
    int cause = stepper.cause(state);
    if (cause != Graph.ALIVE) {
      return new Situation(state, cause, List.of(), notices);
    }
    List<Stepper.Firing> firings = new ArrayList<>();
    for (Stepper.Firing firing : stepper.from(state)) {
      if (firing.cause == Stepper.DROPPED) {
        notices.add(notice(Notice.Kind.DROPPED_TRANSITION, spanOf(firing), state));
      } else {
        firings.add(firing);
      }
    }
    if (firings.isEmpty() && model.deadEndsFail()) {
      notices.add(notice(Notice.Kind.DEAD_END, model.span(), state));
      return new Situation(state, model.deadEndCause(), List.of(), notices);
    }
    return new Situation(state, Graph.ALIVE, moves(firings, state), notices);
  }

  private List<Move> moves(List<Stepper.Firing> firings, long[] state) {
    List<Stepper.Firing> recoveries =
        firings.stream().filter(it -> it.pace instanceof Pace.Measured).toList();
    if (!recoveries.isEmpty()) {
      double fractions =
          recoveries.stream().mapToDouble(it -> ((Pace.Measured) it.pace).fraction().hi()).sum();
      if (firings.stream()
          .anyMatch(
              it -> it.pace instanceof Pace.Hazard rate && rate.fast() && rate.isPossible())) {
        throw new ModelException(
            spanOf(recoveries.get(0)),
            "a simulation cannot fit a FAST rate to a recovery given by its moments; drop the word FAST to let the two race",
            model.describe(state));
      } else if (Math.abs(fractions - 1) > Pace.Measured.SLIP) {
        throw new ModelException(
            spanOf(recoveries.get(0)),
            "the fractions of the recoveries add up to %s, and not to 1"
                .formatted(Law.shown(fractions)),
            model.describe(state));
      }
    }
    // Coming back to a state is nothing to a hazard, but restarts a recovery.
    return firings.stream()
        .filter(
            it ->
                it.pace.isPossible()
                    && !(it.pace instanceof Pace.Hazard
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

  private Notice notice(Notice.Kind kind, Span place, long[] state) {
    return new Notice(kind, place, "in the state " + model.describe(state));
  }

  Span spanOf(Stepper.Firing firing) {
    return model.rules().get(firing.rule).span();
  }
}
