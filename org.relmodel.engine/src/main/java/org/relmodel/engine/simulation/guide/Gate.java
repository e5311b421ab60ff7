package org.relmodel.engine.simulation.guide;

import java.util.List;

/** A node of a fault tree over sketches that are taken to fail independently. */
sealed interface Gate {
  /** Its probability, from those of the sketches. */
  double chance(double[] sketches);

  /** Adds to each sketch's slope what this gate's probability gains from it, times a factor. */
  void addSlopes(double[] sketches, double factor, double[] slopes);

  /** Holds once the sketch with an index has failed. */
  record Leaf(int sketch) implements Gate {
    @Override
    public double chance(double[] sketches) {
      return sketches[sketch];
    }

    @Override
    public void addSlopes(double[] sketches, double factor, double[] slopes) {
      slopes[sketch] += factor;
    }
  }

  /** Holds once so many of its inputs do. Nothing is subtracted from a small probability. */
  record AtLeast(int need, List<Gate> inputs) implements Gate {
    @Override
    public double chance(double[] sketches) {
      double[] exactly = none();
      double enough = 0;
      for (Gate input : inputs) {
        double chance = input.chance(sketches);
        enough += exactly[need - 1] * chance;
        count(exactly, chance);
      }
      return enough;
    }

    /** An input matters when just one too few of the others hold. */
    @Override
    public void addSlopes(double[] sketches, double factor, double[] slopes) {
      double[] chances = new double[inputs.size()];
      double[] before = new double[chances.length * need];
      double[] exactly = none();
      for (int at = 0; at < chances.length; at++) {
        chances[at] = inputs.get(at).chance(sketches);
        System.arraycopy(exactly, 0, before, at * need, need);
        count(exactly, chances[at]);
      }
      double[] after = none();
      for (int at = chances.length - 1; at >= 0; at--) {
        double matters = 0;
        for (int earlier = 0; earlier < need; earlier++) {
          matters += before[at * need + earlier] * after[need - 1 - earlier];
        }
        inputs.get(at).addSlopes(sketches, factor * matters, slopes);
        count(after, chances[at]);
      }
    }

    /** The probability of each count below the need, among no inputs. */
    private double[] none() {
      double[] exactly = new double[need];
      exactly[0] = 1;
      return exactly;
    }

    private static void count(double[] exactly, double chance) {
      for (int held = exactly.length - 1; held >= 0; held--) {
        exactly[held] = exactly[held] * (1 - chance) + (held > 0 ? exactly[held - 1] * chance : 0);
      }
    }
  }
}
