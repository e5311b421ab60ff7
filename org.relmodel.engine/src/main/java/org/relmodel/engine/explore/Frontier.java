package org.relmodel.engine.explore;

import org.relmodel.engine.storage.IntList;
import org.relmodel.engine.storage.KeyIndex;
import org.relmodel.engine.storage.KeyList;
import org.relmodel.engine.storage.StateLayout;

/**
 * Every destination that a best-first search has found, whether or not it has become a state of the
 * graph.
 */
final class Frontier {
  static final int OUTSIDE = -1;

  final KeyList keys;
  final IntList causes = new IntList();

  /** For each destination, its number in the graph, or {@link #OUTSIDE}. */
  final IntList numbers = new IntList();

  final KeyIndex index;

  Frontier(StateLayout layout) {
    keys = new KeyList(layout.words());
    index = new KeyIndex(keys);
  }

  /**
   * Records the cause of a destination that {@link #index} has just numbered, if it is new, and
   * returns that number.
   */
  int register(int destination, int cause) {
    if (destination == causes.size()) {
      causes.add(cause);
      numbers.add(OUTSIDE);
    }
    return destination;
  }
}
