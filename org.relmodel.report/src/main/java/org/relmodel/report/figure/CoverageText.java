package org.relmodel.report.figure;

import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.care3.decomposition.FaultOutcome;
import org.relmodel.engine.care3.stages.FaultType;

/** Describes how the faults of one type end. */
public final class CoverageText {
  private static final int DIGITS = 5;

  private CoverageText() {}

  /** A sentence or two on the coverage and the mean handling time. */
  public static String summary(FaultType type, FaultOutcome outcome) {
    String kind =
        type.isTransient()
            ? "A transient"
            : type.isIntermittent() ? "An intermittent" : "A permanent";
    String coverage =
        outcome.failure() == 0
            ? "Coverage 1: on its own it never fails the system"
            : "Coverage %s: on its own it fails the system with probability %s"
                .formatted(
                    Figures.complement(outcome.failure(), DIGITS),
                    Decimals.rounded(outcome.failure(), DIGITS));
    String time =
        Double.isInfinite(outcome.meanTime())
            ? "It may stay latent for ever, so it has no mean handling time"
            : "Mean handling time " + Decimals.rounded(outcome.meanTime(), DIGITS);
    return "%s fault. %s. %s.".formatted(kind, coverage, time);
  }
}
