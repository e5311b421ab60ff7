package org.relmodel.engine.krylov;

import org.relmodel.engine.numerics.Rounding;

/**
 * What is known at one time.
 *
 * @param failed the probability that has entered each cause's sink since time 0
 * @param error a bound on the norm of the error, and so on the sum of the errors of all the causes.
 *     Its own rounding is not counted yet.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
public record Approximation(double time, double[] failed, double error) {
  Approximation plusError(double more) {
    return new Approximation(time, failed, error + more);
  }

  /** The approximation after a step, in which the norm of an error may grow by a given factor. */
  Approximation after(Projection.Step step, double end, double growth) {
    double[] sums = failed.clone();
    double rounding = 0;
    for (int cause = 0; cause < sums.length; cause++) {
      sums[cause] += step.failed()[cause];
      rounding += Rounding.UNIT * Math.abs(sums[cause]);
    }
    return new Approximation(end, sums, (error + step.error()) * growth + rounding);
  }
}
