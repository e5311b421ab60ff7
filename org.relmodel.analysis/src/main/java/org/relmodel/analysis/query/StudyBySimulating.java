package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** The data for a report on a model, from simulation. */
public record StudyBySimulating(SimulationRequest request) implements Query<Study> {
  @Override
  public Outcome<Study> evaluate(LoadedModel model, RunContext context) {
    return Analyses.run(model, new Simulate(request), context)
        .map(
            answers ->
                Studies.of(
                    model, answers, List.of(), Study.lastOfEach(answers).subList(0, 1), context));
  }
}
