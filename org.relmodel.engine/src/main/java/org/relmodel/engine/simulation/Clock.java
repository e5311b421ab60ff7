package org.relmodel.engine.simulation;

/**
 * The time within a mission. It carries the rounding error forward (compensated summation), so that
 * ten delays of 0.1 and one of 1 end at the same instant, however long the mission has run.
 */
public final class Clock {
  /** Times this close, in relative terms, are one instant. */
  private static final double INSTANT = 0x1p-50;

  private double now;
  private double residual;

  public double now() {
    return now;
  }

  public void set(double time, double timeResidual) {
    now = time;
    residual = timeResidual;
  }

  public void advance(double delay) {
    set(after(delay), residualAfter(delay));
  }

  public double after(double delay) {
    return now + (delay + residual);
  }

  /** The rounding error of {@link #after}, for a finite delay. */
  public double residualAfter(double delay) {
    double end = after(delay);
    return (now >= delay ? now - end + delay : delay - end + now) + residual;
  }

  /** The latest time that is the same instant as another. */
  public static double endOfInstant(double time) {
    return time + time * INSTANT;
  }
}
