package org.relmodel.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.relmodel.analysis.result.Answer;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.SolveOptions;

/** Exact unreliabilities, and the test of an answer against one. */
public final class ClosedForms {
  /** Allows for the rounding of a closed form in double precision. */
  private static final double ROUNDING = 1e-14;

  private ClosedForms() {}

  /** The probability that a component with a constant failure rate has failed by a time. */
  public static double failed(double rate, double time) {
    return -Math.expm1(-rate * time);
  }

  /** The interval must contain the exact value, and meet the default tolerance. */
  public static void assertEncloses(Answer answer, double exact) {
    Probability found = answer.solution().unreliability();
    double slack = exact * SolveOptions.DEFAULT_TOLERANCE;
    assertThat(found.lower()).isBetween(exact - 2 * slack, exact * (1 + ROUNDING));
    assertThat(found.upper()).isBetween(exact * (1 - ROUNDING), exact + 2 * slack);
  }
}
