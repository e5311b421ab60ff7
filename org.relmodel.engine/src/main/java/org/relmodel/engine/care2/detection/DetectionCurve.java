package org.relmodel.engine.care2.detection;

import java.util.stream.DoubleStream;

/**
 * A function of time that is 0 after its duration: exp(-rate·t) + floor, switched on for a width in
 * each period. With no duration it is an impulse.
 *
 * @param chance the probability that the step can succeed at all
 */
public record DetectionCurve(
    double chance, double duration, double rate, double floor, double width, double period) {
  /** Detection or isolation that succeeds at once. */
  public static final DetectionCurve AT_ONCE = impulse(1);

  /** Recovery that succeeds however late it comes. */
  public static final DetectionCurve ALWAYS = flat(1, Double.POSITIVE_INFINITY);

  /**
   * Decimal times that should fall exactly on a breakpoint may miss it by a few rounding errors.
   */
  private static final double ROUNDING_MARGIN = 1 + 1e-15;

  public static DetectionCurve impulse(double chance) {
    return flat(chance, 0);
  }

  public static DetectionCurve flat(double chance, double duration) {
    return decay(chance, duration, 0, 0);
  }

  public static DetectionCurve decay(double chance, double duration, double rate, double floor) {
    return new DetectionCurve(chance, duration, rate, floor, 0, 0);
  }

  public static DetectionCurve pulses(double chance, double duration, double width, double period) {
    return new DetectionCurve(chance, duration, 0, 0, width, period);
  }

  public boolean isImpulse() {
    return duration == 0;
  }

  /** Whether the curve, read as a probability of recovery, is 1 up to the given time. */
  boolean isCertainUntil(double time) {
    return chance * (1 + floor) == 1
        && rate == 0
        && width == period
        && time <= duration * ROUNDING_MARGIN;
  }

  double height(double time) {
    boolean isOn =
        time >= 0
            && time <= duration * ROUNDING_MARGIN
            && (period == 0 || (time * ROUNDING_MARGIN) % period < width);
    return !isOn ? 0 : rate == 0 ? 1 + floor : Math.exp(-rate * time) + floor;
  }

  /** The area under the curve up to a time. */
  double area(double time) {
    double until = Math.max(0, Math.min(time, duration));
    if (period > 0) {
      double whole = Math.floor(until / period);
      return whole * width + Math.min(width, until - whole * period);
    }
    return floor * until + (rate == 0 ? until : -Math.expm1(-rate * until) / rate);
  }

  /**
   * The times at which the curve jumps, and further times that subdivide a steep decay so that the
   * quadrature resolves it.
   */
  double[] breakpoints() {
    DoubleStream.Builder breakpoints = DoubleStream.builder().add(0).add(duration);
    for (int pulse = 0; period > 0 && pulse * period < duration; pulse++) {
      breakpoints.add(pulse * period).add(pulse * period + width);
    }
    for (int folds = 8; rate > 0 && folds <= 40; folds += 8) {
      breakpoints.add(folds / rate);
    }
    return breakpoints
        .build()
        .filter(it -> it <= duration && Double.isFinite(it))
        .distinct()
        .toArray();
  }
}
