package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.function.Function;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.decomposition.FaultOutcome;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.numerics.Probability;

/** CARE III's coverage functions for one fault type, and how its faults end. */
public record FaultCoverage(FaultType type, FaultOutcome fate, List<CoverageFunctions> rows) {
  private static final int DIGITS = 5;

  /** One of the functions. Its name is that of a JSON field. */
  public record Column(String name, String title, Function<CoverageFunctions, Probability> value) {}

  public static final List<Column> COLUMNS =
      List.of(
          new Column("benign", "Benign", CoverageFunctions::benign),
          new Column("nonBenign", "Non-benign", CoverageFunctions::nonBenign),
          new Column("latent", "Latent", CoverageFunctions::latent),
          new Column("removed", "Removed", CoverageFunctions::removed),
          new Column("failed", "Failed", CoverageFunctions::failed),
          new Column("vanished", "Vanished", CoverageFunctions::vanished));

  static FaultCoverage of(FaultType type, List<Double> times, RunContext monitor) {
    return new FaultCoverage(
        type,
        FaultOutcome.of(type),
        CoverageFunctions.of(
            type, times.isEmpty() ? CoverageFunctions.tellingTimes(type) : times, monitor));
  }

  /** A sentence or two on the coverage and the mean handling time. */
  public static String summary(FaultType type, FaultOutcome fate) {
    String kind =
        type.isTransient()
            ? "A transient"
            : type.isIntermittent() ? "An intermittent" : "A permanent";
    String coverage =
        fate.failure() == 0
            ? "Coverage 1: on its own it never fails the system"
            : "Coverage %s: on its own it fails the system with probability %s"
                .formatted(
                    Figures.complement(fate.failure(), DIGITS),
                    Figures.rounded(fate.failure(), DIGITS));
    String time =
        Double.isInfinite(fate.meanTime())
            ? "It may stay latent for ever, so it has no mean handling time"
            : "Mean handling time " + Figures.rounded(fate.meanTime(), DIGITS);
    return "%s fault. %s. %s.".formatted(kind, coverage, time);
  }
}
