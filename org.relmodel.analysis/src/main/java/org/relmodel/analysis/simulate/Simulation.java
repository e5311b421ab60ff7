package org.relmodel.analysis.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.MissionFindings;
import org.relmodel.analysis.findings.SampleFindings;
import org.relmodel.analysis.findings.UnsampledFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.solve.PassShares;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.simulation.MissionRunner;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.simulation.importance.RuleSimulation;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/** Simulates one model: a run of its own for each mission time, all from the same seed. */
public final class Simulation {
  /** How many classes of age stand in for a uniform delay in a stage. */
  private static final int AGES = 8;

  private final Instance instance;
  private final SimulationRequest request;
  private final RunContext context;

  public Simulation(Instance instance, SimulationRequest request, RunContext context) {
    this.instance = instance;
    this.request = request;
    this.context = context;
  }

  /** Once the run is asked to finish early, the times that have not begun are left out. */
  public Outcome<List<Answer>> run() {
    return EngineCalls.guarded(
            instance.place(),
            context,
            () -> instance.network().map(this::ofNetwork).orElseGet(this::ofRules))
        .checkedBy(answers -> MissionFindings.of(instance, request.asked(), answers, context));
  }

  private Outcome<List<Answer>> ofNetwork(Network network) {
    if (request.asked().method() == Method.IMPORTANCE) {
      return Outcome.failure(
          Diagnostic.error(
              Code.UNSOLVABLE,
              network.span(),
              "importance sampling is for rules and stages, and not for a network of units"));
    }
    return atEachTime(
            network.causes(),
            network.span(),
            plan -> MissionRunner.run(network.simulator(plan.horizon()), plan, context))
        .with(UnsampledFindings.of(network));
  }

  private Outcome<List<Answer>> ofRules() {
    RuleSystem system = instance.rules().orElseThrow();
    RuleModel rules =
        system.stages().map(it -> new Lowering(it, AGES, context).model()).orElse(system.written());
    // First, since the missions may use up all the time that there is.
    UnsampledFindings unsampled = new UnsampledFindings(rules, context);
    Outcome<List<Answer>> sampled =
        atEachTime(
                rules.causes(),
                rules.span(),
                plan ->
                    new RuleSimulation(rules, system.assertions(), plan, context)
                        .run(request.asked().method()))
            .with(SampleFindings.ofApproximations(instance));
    return unsampled.addTo(sampled);
  }

  private Outcome<List<Answer>> atEachTime(
      List<Cause> causes, Span place, Function<SimulationPlan, Sample> runMissions) {
    List<Answer> answers = new ArrayList<>();
    List<Diagnostic> found = new ArrayList<>();
    for (double time : request.asked().options(instance).times()) {
      if (answers.isEmpty() || !context.shouldFinishEarly()) {
        Sample sample;
        try {
          sample = runMissions.apply(plan(time));
        } catch (ModelException fault) {
          throw new ModelException(
              fault.span(), "%s (with the seed %s)".formatted(fault.getMessage(), request.seed()));
        }
        answers.add(answer(causes, sample));
        found.addAll(new SampleFindings(sample, place).all(request.asked().tolerance()));
      }
    }
    return Outcome.of(() -> answers, found);
  }

  private SimulationPlan plan(double time) {

    return new SimulationPlan(
        time,
        request.missions(),
        request.stopsAtTolerance() ? request.asked().tolerance() : 0,
        request.seed(),
        context.threads(),
        request.traced(),
        request
            .failures()
            .map(
                it ->
                    failure ->
                        it.failed(
                            instance.settings(),
                            time,
                            failure,
                            instance.sources().placeOf(failure.cause().span()).line())));
  }

  private Answer answer(List<Cause> causes, Sample sample) {
    Solution solution = sample.solution().widened(instance.coverageError());
    List<Answer.Share> all =
        PassShares.sampled(
            instance.sources(),
            causes,
            solution,
            sample.byPass().widened(instance.coverageError()));
    List<Answer.Share> shares =
        all.stream()
            .filter(it -> it.cause().kind() != Cause.Kind.DEAD_END || it.probability().value() > 0)
            .toList();
    return new Answer(
        "",
        instance.settings(),
        solution,
        0,
        shares,
        instance.stages().map(it -> Breakdown.of(it, shares, Optional.empty())),
        List.of(),
        Optional.of(new Answer.Sampled(sample, instance.sources())),
        Optional.empty(),
        Optional.empty(),
        Reduction.NONE);
  }
}
