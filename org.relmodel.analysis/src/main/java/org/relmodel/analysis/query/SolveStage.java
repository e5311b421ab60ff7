package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.method.MethodSelector;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.StageSystem;

/** The answer for one stage of a solved system, as if it were all there is. */
public record SolveStage(Answer whole, int stage) implements Query<Answers> {
  @Override
  public Outcome<Answers> evaluate(LoadedModel model, RunContext context) {
    SolveRequest request =
        SolveRequest.of(whole.parameters(), List.of(whole.solution().time()))
            .allowing(Fallback.WHEN_TOO_LARGE);
    StageSystem alone = whole.breakdown().orElseThrow().system().alone(stage);
    return Instances.first(model, whole.parameters(), Purpose.SOLVING, context)
        .then(
            it ->
                new MethodSelector(it.withStages(alone), MethodSelector.Work.SOLVING)
                    .solve(request, context))
        .map(Answers::new);
  }
}
