package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.explain.Explainer;
import org.relmodel.analysis.findings.MissionFindings;
import org.relmodel.analysis.measure.MeasureEvaluator;
import org.relmodel.analysis.method.MethodSelector;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.solve.PreparedModel;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.solve.SymmetricPasses;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.sweep.AnyRun;
import org.relmodel.analysis.sweep.Job;
import org.relmodel.analysis.sweep.Sweep;
import org.relmodel.engine.RunContext;

/**
 * The probability of failure for each point of a request and each time, with whatever else it asks.
 */
public record Solve(SolveRequest request) implements Query<Answers> {
  private record Solving(SolveRequest request) implements Job<List<Answer>> {
    @Override
    public Purpose purpose() {
      return Purpose.SOLVING;
    }

    @Override
    public Run.Demands demands() {
      return new Run.Demands(request.times().isEmpty(), true);
    }

    @Override
    public List<Diagnostic> obstacles(Instance instance) {
      return MethodSelector.obstacles(instance, request.method());
    }

    @Override
    public boolean runsInParallel() {
      return true;
    }

    @Override
    public Outcome<List<Answer>> run(
        Instance instance, SharedExploration graph, RunContext context) {
      return new MethodSelector(instance, Solve::answer).solve(request, graph, context);
    }
  }

  @Override
  public Outcome<Answers> evaluate(LoadedModel model, RunContext context) {
    return Sweep.run(model, request, new Solving(request), context).then(AnyRun::collect);
  }

  private static Outcome<List<Answer>> answer(
      Instance instance, PreparedModel prepared, SolveRequest request, RunContext context) {
    return new MeasureEvaluator(instance, prepared, request, context)
        .run()
        .map(answers -> SymmetricPasses.correct(answers, instance, prepared.solvedGraph()))
        .checkedBy(answers -> MissionFindings.of(instance, request, answers, context))
        .then(
            answers ->
                new Explainer(instance, prepared.solvedGraph(), request, context)
                    .complete(answers));
  }
}
