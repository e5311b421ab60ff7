package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.OpenInputs;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.sweep.Job;
import org.relmodel.analysis.sweep.Sweep;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solve.Solvers;

/** The mistakes that show without exploring. An INPUT may be left without a value. */
public record Check(Settings given) implements Query<OpenInputs> {
  /** Tests the recoveries of each listed graph. */
  private static final class Checking implements Job<Span> {
    @Override
    public Purpose purpose() {
      return Purpose.CHECKING;
    }

    @Override
    public Outcome<Span> run(Instance instance, SharedExploration graph, RunContext context) {
      return EngineCalls.guarded(
          instance.place(),
          context,
          () -> {
            instance.listed().stream().limit(1).forEach(Solvers::checkRecoveries);
            return Outcome.of(instance.place());
          });
    }
  }

  @Override
  public Outcome<OpenInputs> evaluate(LoadedModel model, RunContext context) {
    return Outcome.of(() -> model, model.check(given, context))
        .then(it -> Sweep.run(it, SolveRequest.of(given, List.of()), new Checking(), context))
        .map(
            unused ->
                new OpenInputs(
                    model.questions(given, true, context).stream()
                        .map(LoadedModel.Question::name)
                        .distinct()
                        .toList()));
  }
}
