package org.relmodel.engine.diagram;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Propagates probability from the roots of a decision diagram to its leaves. Each node divides what
 * reaches it among its children, by the probabilities of its variable's classes. Nothing is
 * subtracted.
 */
public final class DiagramProbabilities {
  private final List<DecisionDiagrams.Node> nodes;
  private final Map<DecisionDiagrams.Node, Integer> places = new HashMap<>();
  private final int[] levels;
  private final int[][] children;

  /** The whole number at each leaf; the leaves follow the tests. */
  private final int[] leafValues;

  public DiagramProbabilities(Collection<DecisionDiagrams.Node> roots) {
    nodes = DecisionDiagrams.below(roots);
    nodes.forEach(node -> places.put(node, places.size()));
    List<DecisionDiagrams.Node> tests = nodes.stream().filter(node -> !node.isLeaf()).toList();
    levels = tests.stream().mapToInt(node -> node.level).toArray();
    children =
        tests.stream()
            .map(node -> node.children.stream().mapToInt(this::place).toArray())
            .toArray(int[][]::new);
    leafValues =
        nodes.stream()
            .skip(tests.size())
            .mapToInt(leaf -> (int) leaf.value.doubleValue())
            .toArray();
  }

  public List<DecisionDiagrams.Node> nodes() {
    return nodes;
  }

  public int place(DecisionDiagrams.Node node) {
    return requireNonNull(places.get(node));
  }

  public IntStream leafValues() {
    return Arrays.stream(leafValues);
  }

  /** A bound on the number of roundings between a class's probability and a leaf's. */
  public double roundings() {
    return 2.0 * nodes.size() + Arrays.stream(children).mapToInt(it -> it.length).sum();
  }

  /** For a single root: the probability of passing through each node. */
  public double[] fromRoot(double[][] classProbabilities) {
    double[] weights = new double[nodes.size()];
    weights[0] = 1;
    propagate(weights, classProbabilities);
    return weights;
  }

  /** For each node, the probability of going on from it to a leaf whose value is 0. */
  public double[] ofReachingZero(double[][] classProbabilities) {
    double[] values = new double[nodes.size()];
    for (int leaf = 0; leaf < leafValues.length; leaf++) {
      values[levels.length + leaf] = leafValues[leaf] == 0 ? 1 : 0;
    }
    for (int node = levels.length - 1; node >= 0; node--) {
      double[] shares = classProbabilities[levels[node]];
      for (int choice = 0; choice < shares.length; choice++) {
        values[node] += shares[choice] * values[children[node][choice]];
      }
    }
    return values;
  }

  public int leafValue(DecisionDiagrams.Node leaf) {
    return leafValues[place(leaf) - levels.length];
  }

  /** Adds to the weight of each node what reaches it from those above. */
  public void propagate(double[] weights, double[][] classProbabilities) {
    for (int node = 0; node < levels.length; node++) {
      double[] shares = classProbabilities[levels[node]];
      double weight = weights[node];
      int[] below = children[node];
      for (int choice = 0; choice < shares.length; choice++) {
        weights[below[choice]] += weight * shares[choice];
      }
    }
  }

  /**
   * The weights of the leaves, summed by leaf value. The values must lie from 0 to {@code count -
   * 1}.
   */
  public double[] atLeaves(double[] weights, int count) {
    double[] gathered = new double[count];
    for (int leaf = 0; leaf < leafValues.length; leaf++) {
      gathered[leafValues[leaf]] += weights[levels.length + leaf];
    }
    return gathered;
  }
}
