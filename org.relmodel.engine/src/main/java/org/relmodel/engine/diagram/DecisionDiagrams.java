package org.relmodel.engine.diagram;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;

/**
 * Builds reduced, ordered decision diagrams with multi-valued variables and numbers at the leaves.
 * Equal functions are the same node.
 */
public final class DecisionDiagrams {
  private static final int LEAF = Integer.MAX_VALUE;

  /** The most results that may be memoized, over all operations. */
  private static final int MAX_WORK = 3_000_000;

  /** A test of the variable at a level, or a leaf. */
  public static final class Node {
    public final int level;
    public final List<Node> children;
    final Rational value;

    private Node(int level, List<Node> children, Rational value) {
      this.level = level;
      this.children = children;
      this.value = value;
    }

    public boolean isLeaf() {
      return level == LEAF;
    }

    public boolean isZero() {
      return isLeaf() && value.signum() == 0;
    }

    private Node cofactor(int variable, int choice) {
      return level == variable ? children.get(choice) : this;
    }
  }

  /**
   * The terminal cases of an operation: its result, or null if that needs recursion. It must give a
   * result for any two leaves.
   */
  public interface TerminalCase {
    @Nullable Node of(Node left, Node right);
  }

  private record Test(int level, List<Node> children) {}

  private record Pair(Node left, Node right) {}

  private final Map<Rational, Node> leaves = new HashMap<>();
  private final Map<Test, Node> tests = new HashMap<>();
  private final RunContext context;
  private int work;

  DecisionDiagrams(RunContext context) {
    this.context = context;
  }

  Node leaf(Rational value) {
    return leaves.computeIfAbsent(value, it -> new Node(LEAF, List.of(), it));
  }

  Node test(int level, List<Node> children) {
    return children.stream().allMatch(children.get(0)::equals)
        ? children.get(0)
        : tests.computeIfAbsent(
            new Test(level, children), it -> new Node(level, children, Rational.ZERO));
  }

  public UnaryOperator<Node> mapping(UnaryOperator<Rational> change) {
    BinaryOperator<Node> operation = combining((value, same) -> change.apply(value));
    return node -> operation.apply(node, node);
  }

  BinaryOperator<Node> combining(BinaryOperator<Rational> join) {
    return operation(
        (left, right) ->
            left.isLeaf() && right.isLeaf() ? leaf(join.apply(left.value, right.value)) : null);
  }

  /**
   * A binary operation on diagrams. Its results are memoized for as long as the returned operator
   * is kept.
   */
  public BinaryOperator<Node> operation(TerminalCase shortcut) {
    Map<Pair, Node> memo = new HashMap<>();
    return (left, right) -> apply(new Pair(left, right), shortcut, memo);
  }

  private Node apply(Pair pair, TerminalCase shortcut, Map<Pair, Node> memo) {
    Node result = shortcut.of(pair.left, pair.right);
    result = result == null ? memo.get(pair) : result;
    if (result == null) {
      countWork();
      Node top = pair.left.level <= pair.right.level ? pair.left : pair.right;
      List<Node> children = new ArrayList<>(top.children.size());
      for (int choice = 0; choice < top.children.size(); choice++) {
        Pair below =
            new Pair(pair.left.cofactor(top.level, choice), pair.right.cofactor(top.level, choice));
        children.add(apply(below, shortcut, memo));
      }
      result = test(top.level, children);
      memo.put(pair, result);
    }
    return result;
  }

  private void countWork() {
    if (++work % 1024 == 0) {
      context.checkCancelled();
    }
    if (work > MAX_WORK) {
      throw new LimitException(
          LimitException.Limit.SIZE, "the DEATHIF conditions are too entangled to be combined");
    }
  }

  /** The nodes reachable from some roots, each before its descendants. */
  static List<Node> below(Collection<Node> roots) {
    Set<Node> seen = new HashSet<>();
    List<Node> nodes = new ArrayList<>(roots.stream().filter(seen::add).toList());
    for (int at = 0; at < nodes.size(); at++) {
      for (Node child : nodes.get(at).children) {
        if (seen.add(child)) {
          nodes.add(child);
        }
      }
    }
    nodes.sort(Comparator.comparingInt(node -> node.level));
    return nodes;
  }
}
