package org.relmodel.analysis.query;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Origin;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.result.Study;
import org.relmodel.engine.RunContext;

/** Completes a {@link Study} with what the model says about the handling of faults. */
final class Studies {
  private Studies() {}

  static Study of(
      LoadedModel model,
      List<Answer> answers,
      List<List<Answer>> curves,
      List<Answer> detailed,
      RunContext context) {
    Optional<Origin> origin =
        Instances.first(
                model,
                answers.get(0).parameters(),
                answers.get(0).sampled().isPresent() ? Purpose.SIMULATION : Purpose.GRAPH,
                context)
            .result()
            .map(Instance::origin);
    return new Study(
        model,
        answers,
        curves,
        detailed,
        origin.map(Origin::constants).orElse(List.of()),
        origin.map(Origin::faultTypes).orElse(List.of()).stream()
            .map(it -> FaultCoverage.of(it, List.of(), context))
            .toList(),
        origin.map(Origin::detections).orElse(List.of()));
  }
}
