package org.relmodel.engine.numerics;

/**
 * One step of time. Its ends are kept as logarithms, since a steep early hazard calls for times
 * that a double cannot hold.
 */
public record TimeStep(double logStart, double logEnd, double width) {
  /** The step from time 0 to the given end. */
  public static TimeStep until(double end) {
    return new TimeStep(Double.NEGATIVE_INFINITY, Math.log(end), end);
  }

  /**
   * The increase of t^shape over the step, which is the increase of a cumulative hazard whose rate
   * is 1.
   */
  public double exposure(double shape) {
    return shape == 1 ? width : Math.exp(shape * logEnd) * -Math.expm1(shape * (logStart - logEnd));
  }
}
