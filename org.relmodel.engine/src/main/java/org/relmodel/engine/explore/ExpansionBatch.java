package org.relmodel.engine.explore;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.reduction.symmetry.StateSorter;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.storage.KeyIndex;
import org.relmodel.engine.storage.KeyList;
import org.relmodel.engine.storage.StateLayout;

/**
 * Consecutive states of the search queue, and the firings of the rules in them. Expanding changes
 * nothing outside the batch, so batches can be expanded in parallel. The explorer then numbers the
 * destinations, batch by batch in order.
 */
final class ExpansionBatch {
  /** Stored in place of a cause when the destination is out of range. */
  static final int DROPPED = -2;

  /**
   * Stored in place of a cause when the rule cannot be evaluated in the state; see {@link #error}.
   */
  static final int ERROR = -3;

  private static final int RULE_AND_CAUSE = 0;
  private static final int RATE_KEY = 1;
  private static final int DESTINATION = 2;
  private static final int WORDS_OF_SOURCES = 2048;

  private final CompiledRules compiled;
  private final StateLayout layout;
  private final int stride;
  private final int[] numbers;
  private final long[] sources;
  private final int[] firingsEnd;
  private final long[] state;
  private final long[] next;
  private final long[] sorted;
  private final @Nullable StateSorter sorter;
  private final int[] updatedSlots;
  private long[] firings;

  /** For each firing, the hash of its destination. */
  private int[] hashes;

  private int firingCount;
  private int size;
  private int expanded;
  private final Map<Integer, ModelException> errors = new HashMap<>();

  ExpansionBatch(CompiledRules compiled, Symmetry symmetry, int capacity) {
    sorter = symmetry.isNone() ? null : new StateSorter(symmetry);
    sorted = new long[compiled.layout.slots()];
    this.compiled = compiled;
    layout = compiled.layout;
    stride = DESTINATION + layout.words();
    numbers = new int[capacity];
    sources = new long[numbers.length * layout.words()];
    firingsEnd = new int[numbers.length];
    firings = new long[numbers.length * stride];
    hashes = new int[numbers.length];
    state = new long[layout.slots()];
    next = new long[layout.slots()];
    updatedSlots =
        new int
            [Arrays.stream(compiled.rules)
                .mapToInt(compiledRule -> compiledRule.slots.length)
                .max()
                .orElse(0)];
  }

  /**
   * The number of states in a batch. Large states and many rules make it smaller, which keeps the
   * buffers small and cancellation prompt.
   */
  static int sizeFor(CompiledRules compiled) {
    int weight = compiled.layout.words() * (1 + compiled.rules.length / 256);
    return Math.max(1, WORDS_OF_SOURCES / weight);
  }

  void clear() {
    size = 0;
    expanded = 0;
    firingCount = 0;
    errors.clear();
  }

  boolean isFull() {
    return size == numbers.length;
  }

  void add(int number, KeyList states) {
    states.copy(number, sources, size * layout.words());
    numbers[size++] = number;
  }

  /** Fires the rules in each state. */
  void expand() {
    for (; expanded < size; expanded++) {
      layout.unpack(sources, expanded * layout.words(), state);
      System.arraycopy(state, 0, next, 0, state.length);
      for (int rule = 0; rule < compiled.rules.length; rule++) {
        int before = firingCount;
        try {
          if (compiled.isEnabled(compiled.rules[rule], state)) {
            fire(rule);
          }
        } catch (ModelException error) {
          firingCount = before;
          addError(rule, error);
        }
      }
      firingsEnd[expanded] = firingCount;
    }
  }

  private void addError(int rule, ModelException error) {
    errors.put(firingCount, error);
    int at = newFiring();
    firings[at + RULE_AND_CAUSE] = ((long) ERROR << Integer.SIZE) | rule;
    System.arraycopy(state, 0, next, 0, state.length);
  }

  /** Appends a firing, and returns its offset in {@link #firings}. */
  private int newFiring() {
    int at = firingCount++ * stride;
    if (at == firings.length) {
      firings = Arrays.copyOf(firings, 2 * at);
      hashes = Arrays.copyOf(hashes, 2 * hashes.length);
    }
    return at;
  }

  private void fire(int rule) {
    CompiledRules.CompiledRule compiledRule = compiled.rules[rule];
    int at = newFiring();
    int cause = DROPPED;
    try {
      if (applyUpdates(compiledRule, at + DESTINATION)) {
        firings[at + RATE_KEY] =
            compiledRule.rateKey == null ? numbers[expanded] : compiledRule.rateKey.evaluate(state);
        cause = compiled.cause(next, compiledRule.deathsToTest);
        if (sorter != null) {
          sortInto(sorter, at + DESTINATION);
        }
        hashes[firingCount - 1] = KeyIndex.hash(firings, at + DESTINATION, layout.words());
      }
    } catch (EvaluationException problem) {
      throw new ModelException(
          compiledRule.span, problem.problem(), compiled.model.describe(state));
    }
    firings[at + RULE_AND_CAUSE] = ((long) cause << Integer.SIZE) | rule;
    for (int update = 0; update < compiledRule.slots.length; update++) {
      next[updatedSlots[update]] = state[updatedSlots[update]];
    }
  }

  /** Writes the destination to {@code next}, and packed at {@code at}; false if out of range. */
  private boolean applyUpdates(CompiledRules.CompiledRule compiledRule, int at) {
    for (int update = 0; update < compiledRule.slots.length; update++) {
      updatedSlots[update] = (int) compiledRule.slots[update].evaluate(state);
      next[updatedSlots[update]] = compiledRule.values[update].evaluate(state);
    }
    for (int word = 0; word < layout.words(); word++) {
      firings[at + word] = sources[expanded * layout.words() + word];
    }
    for (int update = 0; update < compiledRule.slots.length; update++) {
      int slot = updatedSlots[update];
      if (!layout.admits(slot, next[slot])) {
        return false;
      }
      layout.set(firings, at, slot, next[slot]);
    }
    return true;
  }

  private void sortInto(StateSorter order, int at) {
    System.arraycopy(next, 0, sorted, 0, next.length);
    order.sort(sorted);
    for (int slot = 0; slot < sorted.length; slot++) {
      if (sorted[slot] != next[slot]) {
        layout.set(firings, at, slot, sorted[slot]);
      }
    }
  }

  int expanded() {
    return expanded;
  }

  ModelException error(int firing) {
    return requireNonNull(errors.get(firing));
  }

  /** The number of one of the batch's own states in an index that has it. */
  int internSource(int source, KeyIndex index) {
    return index.intern(sources, source * layout.words());
  }

  int number(int source) {
    return numbers[source];
  }

  int firingsEnd(int source) {
    return firingsEnd[source];
  }

  int rule(int firing) {
    return (int) firings[firing * stride + RULE_AND_CAUSE];
  }

  int cause(int firing) {
    return (int) (firings[firing * stride + RULE_AND_CAUSE] >> Integer.SIZE);
  }

  long rateKey(int firing) {
    return firings[firing * stride + RATE_KEY];
  }

  int internDestination(int firing, KeyIndex index) {
    return index.intern(firings, firing * stride + DESTINATION, hashes[firing]);
  }

  void prefetchDestinations(KeyIndex index) {
    index.prefetch(hashes, firingCount);
  }
}
