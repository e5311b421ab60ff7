package org.relmodel.engine.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Vectors;

/**
 * How much an error in each state of a chain counts, in the steps up to some time. It comes from a
 * few implicit Euler steps, forward and then backward. No bound depends on it.
 *
 * @param weights for each state and sink, the relative error that a unit error there causes
 * @param endWeights the same for an error at the end
 * @param growth about the greatest rate at which any probability that counts still grows at the
 *     end, relative to itself. It is high where that takes many slow transitions.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
public record Forecast(double[] weights, double[] endWeights, double growth) {
  /** Which probabilities should be accurate. */
  public interface Aim {
    /**
     * For each state and sink of one of the chains, the size against which its error at the end is
     * measured: infinite if it does not count.
     *
     * @param peaks about the greatest probability of each until then
     */
    double[] scales(int chain, double[] peaks);
  }

  /** The least and the most steps that a forecast from time 0 takes. */
  private static final int MIN_STEPS = 16;

  private static final int MAX_STEPS = 1024;

  /** No probability is followed below this. */
  private static final double MIN_SCALE = 1e-250;

  /** A forecast that measures the errors of all states against one size. */
  static Forecast uniform(Chain chain, double scale) {
    double[] weights = new double[chain.width()];
    Arrays.fill(weights, 1 / scale);
    return new Forecast(weights, weights, 0);
  }

  /**
   * The weights in one step. An error never counts for more than its ratio to the probability in
   * its state. At the end, a fast state keeps only the errors of its last moments.
   */
  double[] inStep(double[] start, StepRates rates, boolean isLast) {
    double[] found = new double[weights.length];
    for (int at = 0; at < found.length; at++) {
      double own = isLast ? endWeights[at] / (1 + 2 * rates.lowerExits[at]) : 0;
      found[at] = Math.min(Math.max(weights[at], own), 1 / Math.abs(start[at]));
    }
    return found;
  }

  /** The forecasts for some chains, from their distributions at one time until another. */
  static List<Forecast> of(
      List<Chain> chains,
      List<Enclosure> now,
      double time,
      double end,
      Aim aim,
      RunContext context) {
    List<Forecast> forecasts = new ArrayList<>();
    for (Chain chain : chains) {
      int index = forecasts.size();
      Span span = new Span(chain, now.get(index).upperBounds(), time, end, context);
      Forecast rough = span.forecast(MIN_STEPS, peaks -> aim.scales(index, peaks));
      // With n steps, the probability at the end of a path of k is too high by about exp(k²/2n).
      double steps = Math.min(MAX_STEPS, Math.pow(rough.growth * end / span.steepest(), 2));
      forecasts.add(
          steps > 4 * MIN_STEPS ? span.forecast(steps, peaks -> aim.scales(index, peaks)) : rough);
    }
    return forecasts;
  }

  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  private record Span(Chain chain, double[] start, double time, double end, RunContext context) {
    /** The greatest shape, or 1. */
    double steepest() {
      return Math.max(1, Vectors.max(chain.shapes));
    }

    Forecast forecast(double stepsFromStart, UnaryOperator<double[]> aim) {
      int steps = (int) Math.ceil(stepsFromStart * (end - time) / end);
      double[] rates = new double[chain.rates.length];
      for (int at = 0; at < rates.length; at++) {
        double exposure = Math.pow(end, chain.shapes[at]) - Math.pow(time, chain.shapes[at]);
        rates[at] = chain.rates[at].hi() * exposure / steps;
      }
      Factorization factors = new Factorization(chain.withRates(rates), 1, 0, context);
      double[] vector = start.clone();
      double[] peaks = start.clone();
      double[] earlierPeaks = start;
      for (int step = 0; step < steps; step++) {
        context.checkCancelled();
        earlierPeaks = peaks.clone();
        factors.solveForward(vector);
        Vectors.raiseTo(peaks, vector);
      }
      double[] scales = aim.apply(peaks);
      double[] earlierScales = aim.apply(earlierPeaks);
      double[] endWeights = new double[scales.length];
      double ratio = 1;
      for (int at = 0; at < scales.length; at++) {
        endWeights[at] = 1 / Math.max(MIN_SCALE, scales[at]);
        if (endWeights[at] > 0) {
          ratio = Math.max(ratio, scales[at] / Math.max(MIN_SCALE, earlierScales[at]));
        }
      }
      double[] weights = new double[scales.length];
      vector = endWeights.clone();
      for (int step = 0; step < steps; step++) {
        factors.solveBackward(vector);
        Vectors.raiseTo(weights, vector);
      }
      double growth = Math.min(ratio - 1, MIN_STEPS) * steps / (end - time);
      return new Forecast(weights, endWeights, steepest() * growth);
    }
  }
}
