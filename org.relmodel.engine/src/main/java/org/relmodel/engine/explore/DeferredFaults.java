package org.relmodel.engine.explore;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.ModelException;

/**
 * The faults of a model that a rate of 0 may excuse: those of a firing whose own rate is 0, and
 * those in a state that only such firings lead to. Which states those are is known only once the
 * search has ended. Meanwhile a faulty firing is stored as a self transition of rate 0.
 */
final class DeferredFaults {
  /** The first fault of each state, in the order of the search. */
  private final Map<Integer, ModelException> ofStates = new LinkedHashMap<>();

  private @Nullable ModelException first;

  /** A fault that counts if its state can be reached. */
  void add(int state, ModelException fault) {
    ofStates.putIfAbsent(state, fault);
    addExcused(fault);
  }

  /** The fault of a firing whose rate is 0. */
  void addExcused(ModelException fault) {
    first = first == null ? fault : first;
  }

  Optional<ModelException> first() {
    return Optional.ofNullable(first);
  }

  /** Throws the first fault in a state that a path of positive rates leads to. */
  void throwIfReached(Graph graph) {
    BitSet reached = ofStates.isEmpty() ? new BitSet() : graph.reachable();
    ofStates.forEach(
        (state, fault) -> {
          if (reached.get(state)) {
            throw fault;
          }
        });
  }
}
