package org.relmodel.engine.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Expr;

/**
 * Chooses the order of the variables of a decision diagram from the structure of its conditions.
 *
 * <p>A subexpression is open between the first and the last of its variables, and the diagram must
 * remember something of each one that is open. So its width grows about exponentially with their
 * number, the cutwidth. One candidate is the order in which the conditions are written. The other
 * always goes on with the open subexpression that has the fewest variables left, which hardly
 * depends on how they are written. The one with the smaller estimated size is taken.
 */
public final class VariableOrder {
  /** The written order is given up only for an estimated size that is this many times smaller. */
  private static final double MIN_GAIN = 2;

  private final int count;

  /** The variables of each subexpression that has several, by their places in the written order. */
  private final List<BitSet> supports;

  private VariableOrder(int count, List<BitSet> supports) {
    this.count = count;
    this.supports = supports;
  }

  /**
   * The variables in a good order.
   *
   * @param written the variables in the order of their first mention, including all that the
   *     conditions read
   */
  public static List<Integer> of(
      List<Integer> written, List<Expr> conditions, IntUnaryOperator variableOfSlot) {
    Map<Integer, Integer> places = new HashMap<>();
    written.forEach(variable -> places.put(variable, places.size()));
    Set<BitSet> supports = new LinkedHashSet<>();
    for (Expr condition : conditions) {
      collect(condition, slot -> places.getOrDefault(variableOfSlot.applyAsInt(slot), 0), supports);
    }
    VariableOrder search = new VariableOrder(written.size(), List.copyOf(supports));
    int[] greedy = search.greedyOrder();
    boolean isBetter =
        MIN_GAIN * search.estimatedSize(greedy)
            < search.estimatedSize(IntStream.range(0, written.size()).toArray());
    return isBetter ? IntStream.of(greedy).mapToObj(written::get).toList() : written;
  }

  private static BitSet collect(Expr expr, IntUnaryOperator placeOfSlot, Set<BitSet> supports) {
    BitSet support = new BitSet();
    if (expr instanceof Expr.Variable variable) {
      support.set(placeOfSlot.applyAsInt(variable.slot()));
    }
    expr.operands().forEach(operand -> support.or(collect(operand, placeOfSlot, supports)));
    if (support.cardinality() > 1) {
      supports.add(support);
    }
    return support;
  }

  private int[] greedyOrder() {
    List<List<Integer>> readers = new ArrayList<>();
    IntStream.range(0, count).forEach(unused -> readers.add(new ArrayList<>()));
    for (int at = 0; at < supports.size(); at++) {
      int reader = at;
      supports.get(at).stream().forEach(variable -> readers.get(variable).add(reader));
    }
    List<BitSet> left = supports.stream().map(it -> (BitSet) it.clone()).toList();
    int[] sizes = left.stream().mapToInt(BitSet::cardinality).toArray();
    NavigableSet<Integer> open =
        new TreeSet<>(Comparator.<Integer>comparingInt(it -> sizes[it]).thenComparingInt(it -> it));
    BitSet placed = new BitSet();
    int[] order = new int[count];
    for (int level = 0; level < count; level++) {
      int next = open.isEmpty() ? placed.nextClearBit(0) : left.get(open.first()).nextSetBit(0);
      order[level] = next;
      placed.set(next);
      for (Integer reader : readers.get(next)) {
        open.remove(reader);
        left.get(reader).clear(next);
        if (--sizes[reader] > 0) {
          open.add(reader);
        }
      }
    }
    return order;
  }

  /**
   * An estimate of the diagram's size: the sum over the levels of two to the power of the number of
   * open subexpressions.
   */
  private double estimatedSize(int[] order) {
    int[] levels = new int[count];
    IntStream.range(0, count).forEach(level -> levels[order[level]] = level);
    int[] changes = new int[count];
    for (BitSet support : supports) {
      changes[support.stream().map(it -> levels[it]).min().orElseThrow()]++;
      changes[support.stream().map(it -> levels[it]).max().orElseThrow()]--;
    }
    double size = 0;
    int open = 0;
    for (int change : changes) {
      open += change;
      size += Math.scalb(1.0, Math.min(open, 1000));
    }
    return size;
  }
}
