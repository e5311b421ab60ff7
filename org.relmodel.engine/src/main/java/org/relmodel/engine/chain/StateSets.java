package org.relmodel.engine.chain;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.relmodel.engine.graph.Graph;

/**
 * Disjoint sets of the states of a graph, labelled from 0 to {@code count - 1}.
 *
 * @param labelOf the label of the set that holds a state, or {@link #NONE}
 */
public record StateSets(int count, IntUnaryOperator labelOf) {
  /** The label of a state that is in no set. */
  public static final int NONE = Graph.ALIVE;

  /** One set, with the label 0. */
  public static StateSets single(IntPredicate isMember) {
    return new StateSets(1, state -> isMember.test(state) ? 0 : NONE);
  }

  /** Whether a state is in any of the sets. */
  public boolean contains(int state) {
    return labelOf.applyAsInt(state) != NONE;
  }
}
