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

  /** Decimal times that meet a corner exactly may miss it by a few roundings. */
  private static final double NUDGE = 1 + 1e-15;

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

  /** Whether, as a chance of recovery, it is 1 all the way to a time. */
  boolean isCertainUntil(double time) {
    return chance * (1 + floor) == 1 && rate == 0 && width == period && time <= duration * NUDGE;
  }

  double height(double time) {
    boolean isOn =
        time >= 0 && time <= duration * NUDGE && (period == 0 || (time * NUDGE) % period < width);
    return !isOn ? 0 : rate == 0 ? 1 + floor : Math.exp(-rate * time) + floor;
  }

  /** The area under it up to a time. */
  double area(double time) {
    double until = Math.max(0, Math.min(time, duration));
    if (period > 0) {
      double whole = Math.floor(until / period);
      return whole * width + Math.min(width, until - whole * period);
    }
    return floor * until + (rate == 0 ? until : -Math.expm1(-rate * until) / rate);
  }

  /** Where it jumps, and marks that keep a steep decay from hiding between quadrature points. */
  double[] corners() {
    DoubleStream.Builder corners = DoubleStream.builder().add(0).add(duration);
    for (int pulse = 0; period > 0 && pulse * period < duration; pulse++) {
      corners.add(pulse * period).add(pulse * period + width);
    }
    for (int folds = 8; rate > 0 && folds <= 40; folds += 8) {
      corners.add(folds / rate);
    }
    return corners.build().filter(it -> it <= duration && Double.isFinite(it)).distinct().toArray();
  }
}
