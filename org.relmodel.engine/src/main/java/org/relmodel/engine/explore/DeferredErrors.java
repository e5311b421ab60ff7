package org.relmodel.engine.explore;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.ModelException;

/**
 * The errors in a model that a rate of 0 may make harmless: those of a firing whose own rate is 0,
 * and those in a state that only such firings lead to. Which states those are is known only when
 * the search has ended. Until then a firing with an error is stored as a self transition of rate 0.
 */
final class DeferredErrors {
  /** The first error of each state, in the order of the search. */
  private final Map<Integer, ModelException> ofStates = new LinkedHashMap<>();

  private @Nullable ModelException first;

  /** Records an error that is thrown later if its state is reachable. */
  void add(int state, ModelException error) {
    ofStates.putIfAbsent(state, error);
    addTolerated(error);
  }

  /** Records the error of a firing whose rate is 0, which is never thrown. */
  void addTolerated(ModelException error) {
    first = first == null ? error : first;
  }

  Optional<ModelException> first() {
    return Optional.ofNullable(first);
  }

  /** Throws the first error in a state that a path of positive rates leads to. */
  void throwIfReached(Graph graph) {
    BitSet reached = ofStates.isEmpty() ? new BitSet() : graph.reachable();
    ofStates.forEach(
        (state, error) -> {
          if (reached.get(state)) {
            throw error;
          }
        });
  }
}
