package org.relmodel.analysis.query;

import org.relmodel.analysis.explain.Elasticities;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** How an answer that was found earlier depends on the model's constants. */
public record FindElasticities(Answer answer) implements Query<Sensitivity> {
  @Override
  public Outcome<Sensitivity> evaluate(LoadedModel model, RunContext context) {
    return Instances.first(model, answer.parameters(), Purpose.SOLVING, context)
        .map(it -> Elasticities.of(it, answer.solution(), context));
  }
}
