package org.relmodel.analysis.query;

import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.result.Result;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** A question about a model. {@link Analyses#run} answers it. */
public sealed interface Query<R extends Result>
    permits Check,
        Compare,
        CountStates,
        Explore,
        FindElasticities,
        Preview,
        Simulate,
        Solve,
        SolveStage,
        StudyBySimulating,
        StudyBySolving,
        TabulateCoverage {
  /** Only the service calls this. */
  Outcome<R> evaluate(LoadedModel model, RunContext context);
}
