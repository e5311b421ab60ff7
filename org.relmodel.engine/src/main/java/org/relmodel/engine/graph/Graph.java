package org.relmodel.engine.graph;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;

/** States and the transitions among them, as a solver reads them. The start states come first. */
public interface Graph {
  /** What {@link #cause} returns for a state that is not a death state. */
  int ALIVE = -1;

  int stateCount();

  int transitionCount();

  /** The probability of each start state. */
  List<Rational> starts();

  List<Cause> causes();

  /** The index of a state's cause of death, or {@link #ALIVE}. */
  int cause(int state);

  int firstTransition(int state);

  /** One past the last transition of a state. */
  int endOfTransitions(int state);

  /** Where a transition leads: a state or, where deaths are merged, {@code ~cause}. */
  int target(int transition);

  /** Which of the graph's distinct rates a transition has. */
  int rateIndex(int transition);

  int rateCount();

  TransitionTiming timing(int rateIndex);

  /** Where a transition was written. */
  Span place(int transition);

  /** A state as it is shown to users. */
  String describe(int state);

  default boolean isDead(int state) {
    return cause(state) != ALIVE;
  }

  default int deathStateCount() {
    return (int) IntStream.range(0, stateCount()).filter(this::isDead).count();
  }

  /** The states that some path of positive rates leads to from a start. */
  default BitSet reachable() {
    BitSet reached = new BitSet();
    reached.set(0, starts().size());
    Deque<Integer> open = new ArrayDeque<>(reached.stream().boxed().toList());
    while (!open.isEmpty()) {
      int state = open.pop();
      for (int at = firstTransition(state); at < endOfTransitions(state); at++) {
        int target = target(at);
        if (target >= 0 && !reached.get(target) && !timing(rateIndex(at)).isZero()) {
          reached.set(target);
          open.push(target);
        }
      }
    }
    return reached;
  }

  /** Whether some recovery is known only by its moments. */
  default boolean isSemiMarkov() {
    return IntStream.range(0, rateCount())
        .anyMatch(at -> timing(at) instanceof TransitionTiming.Measured);
  }

  /** Whether the model is pruned anywhere, so that what follows some states is unknown. */
  default boolean isPruned() {
    return causes().stream().anyMatch(it -> it.kind() == Cause.Kind.PRUNED);
  }
}
