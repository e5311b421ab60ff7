package org.relmodel.engine.explore;

import java.util.Map;
import java.util.TreeMap;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.storage.IntList;
import org.relmodel.engine.storage.KeyList;
import org.relmodel.engine.storage.StateLayout;

/** The storage of a state graph, apart from its rates. The explorer fills it; then it is fixed. */
final class GraphStorage {
  final StateLayout layout;
  final Symmetry symmetry;
  final KeyList states;

  /** For each state, its cause of death or {@link Graph#ALIVE}. */
  final IntList causes = new IntList();

  /** For each state, its first transition; and one more entry, for the end. */
  final IntList rowStarts = new IntList();

  /** For each transition, a state's number or the complement of a cause. */
  final IntList targets = new IntList();

  /** For each transition, its entry in the rate table. */
  final IntList rateIndices = new IntList();

  /** By rule, the firings whose destination was out of range. */
  final Map<Integer, Occurrences> dropped = new TreeMap<>();

  final DeferredErrors errors;

  /** Whether some transitions lead to the cause of {@link RuleModel#cutOff}. */
  boolean isCutOff;

  GraphStorage(StateLayout layout, Symmetry symmetry, DeferredErrors errors) {
    this.errors = errors;
    this.symmetry = symmetry;
    this.layout = layout;
    states = new KeyList(layout.words());
  }

  /** Starts the row of a state, after empty rows for the death states that were passed over. */
  void beginRowsThrough(int state) {
    while (rowStarts.size() <= state) {
      rowStarts.add(targets.size());
    }
  }

  long[] state(int number) {
    long[] packed = new long[layout.words()];
    long[] state = new long[layout.slots()];
    states.copy(number, packed, 0);
    layout.unpack(packed, 0, state);
    return state;
  }
}
