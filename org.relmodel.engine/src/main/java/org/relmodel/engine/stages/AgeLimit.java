package org.relmodel.engine.stages;

import java.util.List;
import org.relmodel.engine.solve.Probability;

/**
 * The limit of a probability that was found with 1, 2, 4, ... times as many {@link Ages}. Its error
 * is taken to halve each time, and what is left is estimated with room for convergence as slow as
 * the square root, which a kink in time brings.
 */
public final class AgeLimit {
  private AgeLimit() {}

  /** For two results or more, the finest last. */
  public static Probability of(List<Probability> results) {
    int last = results.size() - 1;
    Probability fine = results.get(last);
    Probability coarse = results.get(last - 1);
    double gain = fine.value() - coarse.value();
    double unexplained =
        last == 1 ? gain : 2 * gain - (coarse.value() - results.get(last - 2).value());
    double error =
        3 * Math.abs(unexplained)
            + Math.abs(gain) / (1 << last)
            + 2 * fine.error()
            + coarse.error();
    double limit = fine.value() + gain;
    return Probability.clamped(limit, limit - error, limit + error);
  }
}
