package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.function.Function;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.care.Coverage;
import org.relmodel.engine.care.Fate;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.stages.FaultType;

/** CARE III's coverage functions for one fault type, and how its faults end. */
public record FaultCoverage(FaultType type, Fate fate, List<Coverage> rows) {
  private static final int DIGITS = 5;

  /** One of the functions. Its name is that of a JSON field. */
  public record Column(String name, String title, Function<Coverage, Probability> value) {}

  public static final List<Column> COLUMNS =
      List.of(
          new Column("benign", "Benign", Coverage::benign),
          new Column("nonBenign", "Non-benign", Coverage::nonBenign),
          new Column("latent", "Latent", Coverage::latent),
          new Column("removed", "Removed", Coverage::removed),
          new Column("failed", "Failed", Coverage::failed),
          new Column("vanished", "Vanished", Coverage::vanished));

  static FaultCoverage of(FaultType type, List<Double> times, Monitor monitor) {
    return new FaultCoverage(
        type,
        Fate.of(type),
        Coverage.of(type, times.isEmpty() ? Coverage.tellingTimes(type) : times, monitor));
  }

  /** A sentence or two on the coverage and the mean handling time. */
  public static String summary(FaultType type, Fate fate) {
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
