package org.relmodel.analysis.result;

import java.util.List;
import java.util.function.Function;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.decomposition.FaultOutcome;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.numerics.Probability;

/** CARE III's coverage functions for one fault type, and how its faults end. */
public record FaultCoverage(FaultType type, FaultOutcome outcome, List<CoverageFunctions> rows) {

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

  public static FaultCoverage of(FaultType type, List<Double> times, RunContext context) {
    return new FaultCoverage(
        type,
        FaultOutcome.of(type),
        CoverageFunctions.of(
            type, times.isEmpty() ? CoverageFunctions.representativeTimes(type) : times, context));
  }
}
