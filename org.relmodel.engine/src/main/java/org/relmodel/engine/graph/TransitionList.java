package org.relmodel.engine.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.storage.IntList;
import org.relmodel.engine.storage.KeyIndex;
import org.relmodel.engine.storage.KeyList;

/** Transitions between numbered states, in the order in which they were written. */
public final class TransitionList {
  final List<TransitionTiming> timings = new ArrayList<>();

  private final KeyList numbers = new KeyList(1);
  private final KeyIndex index = new KeyIndex(numbers);
  private final long[] key = new long[1];
  private final List<Span> firstMentions = new ArrayList<>();
  private final BitSet entered = new BitSet();
  private final IntList sources = new IntList();
  private final IntList targets = new IntList();
  private final IntList rateIndices = new IntList();
  private final IntList offsets = new IntList();
  private final IntList lengths = new IntList();

  /** Adds a timing that transitions can share, and gives its index. */
  public int addTiming(TransitionTiming timing) {
    timings.add(timing);
    return timings.size() - 1;
  }

  public void add(int from, int to, int rateIndex, Span place) {
    int source = addState(from, place);
    int target = addState(to, place);
    sources.add(source);
    targets.add(target);
    rateIndices.add(rateIndex);
    offsets.add(place.offset());
    lengths.add(place.length());
    if (source != target) {
      entered.set(target);
    }
  }

  /** Adds a state unless it is known, and gives its index. */
  public int addState(int number, Span place) {
    int found = indexOf(number);
    if (found == firstMentions.size()) {
      firstMentions.add(place);
    }
    return found;
  }

  /** Marks as FAST every rate above a limit. */
  public void markFast(double limit) {
    timings.replaceAll(
        timing ->
            timing instanceof TransitionTiming.Hazard it && it.rate().hi() > limit
                ? new TransitionTiming.Hazard(it.rate(), it.shape(), true)
                : timing);
  }

  public int size() {
    return sources.size();
  }

  public int stateCount() {
    return firstMentions.size();
  }

  /** The numbers of the states, in the order in which they were first named. */
  public IntStream states() {
    return IntStream.range(0, stateCount()).map(this::number);
  }

  /** The number of the state that a transition leaves. */
  public int sourceNumber(int transition) {
    return number(source(transition));
  }

  /** The numbers of the states that no other leads to. */
  public IntStream origins() {
    return IntStream.range(0, stateCount()).filter(at -> !entered.get(at)).map(this::number);
  }

  public Span place(int transition) {
    return new Span(offsets.get(transition), lengths.get(transition));
  }

  int indexOf(int number) {
    key[0] = number;
    return index.intern(key, 0);
  }

  int number(int state) {
    numbers.copy(state, key, 0);
    return (int) key[0];
  }

  Span firstMention(int state) {
    return firstMentions.get(state);
  }

  int source(int transition) {
    return sources.get(transition);
  }

  int target(int transition) {
    return targets.get(transition);
  }

  int rateIndex(int transition) {
    return rateIndices.get(transition);
  }
}
