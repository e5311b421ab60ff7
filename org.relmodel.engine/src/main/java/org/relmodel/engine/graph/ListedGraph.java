package org.relmodel.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;

/** A graph that was given transition by transition, between states that users have numbered. */
public final class ListedGraph implements Graph {
  /** If there are more death states than this, they are reported as one cause. */
  private static final int MAX_CAUSES = 100;

  private final TransitionList list;
  private final int maxCauses;
  private final List<Rational> starts;
  private final List<Cause> causes = new ArrayList<>();

  /** For each state, its index in the list; and the reverse. */
  private final int[] listed;

  private final int[] stateOf;
  private final int[] rowStart;

  /** For each transition, its index in the list. */
  private final int[] entry;

  private final int[] causeOf;

  /**
   * Makes a graph in which a state with no way out is a death state.
   *
   * @param starts the probability of each start state, by its number
   * @param pruned the numbers of the states with no way out that are pruned states rather than
   *     failures
   */
  public ListedGraph(TransitionList list, Map<Integer, Rational> starts, Set<Integer> pruned) {
    this(list, starts, pruned, MAX_CAUSES);
  }

  /** The same, with another limit on the death states that are causes of their own. */
  public ListedGraph(
      TransitionList list, Map<Integer, Rational> starts, Set<Integer> pruned, int maxCauses) {
    this.list = list;
    this.maxCauses = maxCauses;
    this.starts = List.copyOf(starts.values());
    listed =
        IntStream.concat(
                starts.keySet().stream().mapToInt(list::indexOf),
                IntStream.range(0, list.stateCount())
                    .filter(at -> !starts.containsKey(list.number(at))))
            .toArray();
    stateOf = new int[listed.length];
    IntStream.range(0, listed.length).forEach(state -> stateOf[listed[state]] = state);
    rowStart = new int[listed.length + 1];
    IntStream.range(0, list.size()).forEach(at -> rowStart[stateOf[list.source(at)] + 1]++);
    Arrays.parallelPrefix(rowStart, Integer::sum);
    entry = new int[list.size()];
    int[] next = rowStart.clone();
    IntStream.range(0, entry.length).forEach(at -> entry[next[stateOf[list.source(at)]]++] = at);
    causeOf = new int[listed.length];
    Arrays.fill(causeOf, ALIVE);
    addCauses(state -> !pruned.contains(number(state)), "death", Cause.Kind.OTHER);
    addCauses(state -> pruned.contains(number(state)), "prune", Cause.Kind.PRUNED);
  }

  private void addCauses(IntPredicate isOfKind, String noun, Cause.Kind kind) {
    List<Integer> terminals =
        IntStream.range(0, stateCount())
            .filter(state -> rowStart[state] == rowStart[state + 1] && isOfKind.test(state))
            .boxed()
            .sorted(Comparator.comparingInt(state -> listed[state]))
            .toList();
    boolean isLumped = terminals.size() > maxCauses;
    for (int at = 0; at < terminals.size(); at++) {
      int state = terminals.get(at);
      if (at == 0 || !isLumped) {
        String label =
            isLumped
                ? String.format(Locale.ROOT, "%,d %s states", terminals.size(), noun)
                : noun + " state " + number(state);
        causes.add(new Cause(label, list.firstMention(listed[state]), kind, List.of()));
      }
      causeOf[state] = causes.size() - 1;
    }
  }

  private int number(int state) {
    return list.number(listed[state]);
  }

  @Override
  public int stateCount() {
    return listed.length;
  }

  @Override
  public int transitionCount() {
    return entry.length;
  }

  @Override
  public List<Rational> starts() {
    return starts;
  }

  @Override
  public List<Cause> causes() {
    return Collections.unmodifiableList(causes);
  }

  @Override
  public int cause(int state) {
    return causeOf[state];
  }

  @Override
  public int firstTransition(int state) {
    return rowStart[state];
  }

  @Override
  public int endOfTransitions(int state) {
    return rowStart[state + 1];
  }

  @Override
  public int target(int transition) {
    return stateOf[list.target(entry[transition])];
  }

  @Override
  public int rateIndex(int transition) {
    return list.rateIndex(entry[transition]);
  }

  @Override
  public int rateCount() {
    return list.timings.size();
  }

  @Override
  public TransitionTiming timing(int rateIndex) {
    return list.timings.get(rateIndex);
  }

  @Override
  public Span place(int transition) {
    return list.place(entry[transition]);
  }

  @Override
  public String describe(int state) {
    return Integer.toString(number(state));
  }
}
