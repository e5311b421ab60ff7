package org.relmodel.engine.explore;

import org.relmodel.engine.storage.IntList;
import org.relmodel.engine.storage.KeyIndex;
import org.relmodel.engine.storage.KeyList;
import org.relmodel.engine.storage.StateLayout;

/** Every destination that has been seen, whether or not it has become a state of the graph. */
final class Frontier {
  static final int OUTSIDE = -1;

  final KeyList keys;
  final IntList causes = new IntList();

  /** For each, its number in the graph, or {@link #OUTSIDE}. */
  final IntList numbers = new IntList();

  final KeyIndex index;

  Frontier(StateLayout layout) {
    keys = new KeyList(layout.words());
    index = new KeyIndex(keys);
  }

  /** Takes what the index has just given for a key, and gives it back. */
  int note(int seen, int cause) {
    if (seen == causes.size()) {
      causes.add(cause);
      numbers.add(OUTSIDE);
    }
    return seen;
  }
}
