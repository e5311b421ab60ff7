package org.relmodel.report.json;

import org.relmodel.engine.numerics.Probability;

/** The fields of a probability. */
public record IntervalJson(double probability, double lower, double upper) {
  public static IntervalJson of(Probability found) {
    return new IntervalJson(found.value(), found.lower(), found.upper());
  }
}
