package org.relmodel.engine.collocation;

import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.DenseLu;

/**
 * Solves the collocation equations of one step by substitution, with one dense system for each
 * strongly connected component. It suits chains whose components are small.
 */
final class DirectCollocation {
  /** The work for each state, in cubes of the stages, at which iteration is as quick. */
  private static final int MAX_WORK = 40;

  private final int stages;
  private final double[][] differentiation;
  private final Chain chain;
  private final double[] start;
  private final double[][] rates;

  /** For each node, the inflow to a state until it is solved, and then its change. */
  private final double[][] values;

  private DirectCollocation(Radau radau, Chain chain, StepRates step, double[] start) {
    this.chain = chain;
    this.start = start;
    stages = radau.stages();
    differentiation = radau.differentiation;
    rates = new double[stages][];
    values = new double[stages][chain.width()];
    for (int node = 0; node < stages; node++) {
      rates[node] = step.at(node);
    }
  }

  static boolean suits(Chain chain) {
    double work = 0;
    for (Chain.Component component : chain.components) {
      work += Math.pow(component.end() - component.start(), 3);
    }
    return work <= (double) MAX_WORK * chain.width();
  }

  /** For each node, the change in the distribution since the start. */
  static double[][] solve(Radau radau, Chain chain, StepRates step, double[] start) {
    DirectCollocation system = new DirectCollocation(radau, chain, step, start);
    int state = 0;
    for (Chain.Component component : chain.components) {
      for (; state < component.start(); state++) {
        system.solve(state, state + 1);
      }
      system.solve(state, component.end());
      state = component.end();
    }
    for (; state < chain.width(); state++) {
      system.solve(state, state + 1);
    }
    return system.values;
  }

  /** The unknowns are the changes of some states, each at every node. */
  private void solve(int first, int end) {
    int size = (end - first) * stages;
    double[][] matrix = new double[size][size];
    double[] vector = new double[size];
    for (int row = 0; row < size; row++) {
      int state = first + row / stages;
      int node = row % stages;
      double[] slopes = differentiation[node];
      vector[row] += values[node][state];
      for (int other = 0; other < stages; other++) {
        matrix[row][row - node + other] += slopes[other];
      }
      for (int at = rowStart(state); at < rowStart(state + 1); at++) {
        double rate = rates[node][chain.rateIndex[at]];
        matrix[row][row] += rate;
        vector[row] -= rate * start[state];
        if (chain.target[at] < end) {
          int into = (chain.target[at] - first) * stages + node;
          matrix[into][row] -= rate;
          vector[into] += rate * start[state];
        }
      }
    }
    new DenseLu(matrix).solve(vector);
    for (int row = 0; row < size; row++) {
      int state = first + row / stages;
      int node = row % stages;
      values[node][state] = vector[row];
      for (int at = rowStart(state); at < rowStart(state + 1); at++) {
        if (chain.target[at] >= end) {
          values[node][chain.target[at]] +=
              (start[state] + vector[row]) * rates[node][chain.rateIndex[at]];
        }
      }
    }
  }

  /** A sink has no transitions. */
  private int rowStart(int state) {
    return chain.rowStart[Math.min(state, chain.size)];
  }
}
