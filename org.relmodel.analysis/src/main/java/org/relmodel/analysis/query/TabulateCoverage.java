package org.relmodel.analysis.query;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.CoverageTables;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.FaultType;

/**
 * The coverage functions of one fault type, or of all.
 *
 * @param times since the fault arrived; if there are none, enough to span its handling
 */
public record TabulateCoverage(Settings given, Optional<String> type, List<Double> times)
    implements Query<CoverageTables> {
  @Override
  public Outcome<CoverageTables> evaluate(LoadedModel model, RunContext context) {
    return Instances.first(model, given, Purpose.FAULT_TYPES, context)
        .map(
            instance ->
                new CoverageTables(
                    chosenAmong(instance.origin().faultTypes()).stream()
                        .map(it -> FaultCoverage.of(it, times, context))
                        .toList()));
  }

  private List<FaultType> chosenAmong(List<FaultType> all) {
    List<FaultType> chosen =
        all.stream().filter(it -> type.map(it.name()::equalsIgnoreCase).orElse(true)).toList();
    if (chosen.isEmpty()) {
      throw new UsageException(
          "the model has no fault type %s; it has %s"
              .formatted(
                  type.orElseThrow(), all.stream().map(FaultType::name).collect(joining(", "))));
    }
    return chosen;
  }
}
