package org.relmodel.engine.simulation.guide;

import java.util.List;

/** A node of a fault tree over surrogates that are taken to fail independently. */
sealed interface Gate {
  /** The probability that the gate holds, given the failure probability of each surrogate. */
  double probability(double[] surrogates);

  /**
   * Adds to {@code slopes} the partial derivative of this gate's probability with respect to each
   * surrogate's, times a factor.
   */
  void addSlopes(double[] surrogates, double factor, double[] slopes);

  /** Holds once the surrogate with an index has failed. */
  record Leaf(int surrogate) implements Gate {
    @Override
    public double probability(double[] surrogates) {
      return surrogates[surrogate];
    }

    @Override
    public void addSlopes(double[] surrogates, double factor, double[] slopes) {
      slopes[surrogate] += factor;
    }
  }

  /**
   * A k-out-of-n gate: it holds once {@code need} of its inputs do. Nothing is subtracted from a
   * small probability, so there is no cancellation.
   */
  record AtLeast(int need, List<Gate> inputs) implements Gate {
    @Override
    public double probability(double[] surrogates) {
      double[] exactly = none();
      double enough = 0;
      for (Gate input : inputs) {
        double probability = input.probability(surrogates);
        enough += exactly[need - 1] * probability;
        count(exactly, probability);
      }
      return enough;
    }

    /** An input is critical when exactly {@code need - 1} of the others hold. */
    @Override
    public void addSlopes(double[] surrogates, double factor, double[] slopes) {
      double[] probabilities = new double[inputs.size()];
      double[] before = new double[probabilities.length * need];
      double[] exactly = none();
      for (int at = 0; at < probabilities.length; at++) {
        probabilities[at] = inputs.get(at).probability(surrogates);
        System.arraycopy(exactly, 0, before, at * need, need);
        count(exactly, probabilities[at]);
      }
      double[] after = none();
      for (int at = probabilities.length - 1; at >= 0; at--) {
        double criticality = 0;
        for (int earlier = 0; earlier < need; earlier++) {
          criticality += before[at * need + earlier] * after[need - 1 - earlier];
        }
        inputs.get(at).addSlopes(surrogates, factor * criticality, slopes);
        count(after, probabilities[at]);
      }
    }

    /**
     * The distribution of the number of inputs that hold, below {@code need}, before any input is
     * counted.
     */
    private double[] none() {
      double[] exactly = new double[need];
      exactly[0] = 1;
      return exactly;
    }

    private static void count(double[] exactly, double probability) {
      for (int held = exactly.length - 1; held >= 0; held--) {
        exactly[held] =
            exactly[held] * (1 - probability) + (held > 0 ? exactly[held - 1] * probability : 0);
      }
    }
  }
}
