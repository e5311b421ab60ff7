package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.simulate.Simulation;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.sweep.AnyRun;
import org.relmodel.analysis.sweep.Job;
import org.relmodel.analysis.sweep.Sweep;
import org.relmodel.engine.RunContext;

/** As {@link Solve}, from random missions. */
public record Simulate(SimulationRequest request) implements Query<Answers> {
  private record Simulating(LoadedModel model, SimulationRequest request)
      implements Job<List<Answer>> {
    @Override
    public Purpose purpose() {
      return Purpose.SIMULATION;
    }

    @Override
    public Run.Demands demands() {
      return new Run.Demands(request.asked().times().isEmpty(), true);
    }

    @Override
    public Outcome<List<Answer>> run(
        Instance instance, SharedExploration graph, RunContext context) {
      if (instance.rules().isEmpty() && instance.network().isEmpty()) {
        throw model.refusal();
      }
      return new Simulation(instance, request, context).run();
    }
  }

  @Override
  public Outcome<Answers> evaluate(LoadedModel model, RunContext context) {
    return Sweep.run(model, request.asked(), new Simulating(model, request), context)
        .then(AnyRun::collect);
  }
}
