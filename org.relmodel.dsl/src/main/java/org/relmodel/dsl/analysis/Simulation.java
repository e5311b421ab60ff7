package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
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
final class Simulation {
  /** How many classes of age stand in for a uniform delay in a stage. */
  private static final int AGES = 8;

  private final CompiledModel model;
  private final SimulationRequest request;
  private final int threads;
  private final RunContext monitor;

  private Simulation(
      CompiledModel model, SimulationRequest request, int threads, RunContext monitor) {
    this.model = model;
    this.request = request;
    this.threads = threads;
    this.monitor = monitor;
  }

  /** Once the monitor has had enough, the points and times that have not begun are left out. */
  static Outcome<List<Answer>> run(
      ParsedModel parsed, SimulationRequest request, Budget budget, RunContext monitor) {
    List<Settings> points = Sweep.points(parsed, request.asked());
    Gathering gathering = new Gathering(points);
    List<Answer> answers = new ArrayList<>();
    for (Settings point : points) {
      if (answers.isEmpty() || !monitor.hasHadEnough()) {
        Outcome<List<Answer>> outcome =
            new Simulation(
                    ModelCompiler.compileByPass(parsed, point, monitor),
                    request,
                    budget.threads(),
                    monitor)
                .run();
        if (!gathering.accept(outcome, point)) {
          return new Outcome<>(Optional.empty(), gathering.diagnostics);
        }
        answers.addAll(outcome.result().orElseThrow());
      }
    }
    return new Outcome<>(Optional.of(answers), gathering.diagnostics);
  }

  private Outcome<List<Answer>> run() {
    return Preflight.forSimulating(model, !request.asked().times().isEmpty())
        .then(
            place ->
                Engine.guarded(
                        place, () -> model.network().map(this::ofNetwork).orElseGet(this::ofRules))
                    .then(
                        answers ->
                            Outcome.of(
                                () -> answers,
                                MissionFindings.of(model, request.asked(), answers, place))));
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
            plan -> MissionRunner.run(network.simulator(plan.horizon()), plan, monitor))
        .with(UnsampledFindings.of(network));
  }

  private Outcome<List<Answer>> ofRules() {
    RuleModel rules =
        model
            .stages()
            .map(it -> new Lowering(it, AGES, monitor).model())
            .or(model::rules)
            .orElseThrow();
    // First, since the missions may use up all the time that there is.
    UnsampledFindings unsampled = new UnsampledFindings(rules, monitor);
    Outcome<List<Answer>> sampled =
        atEachTime(
                rules.causes(),
                rules.span(),
                plan ->
                    new RuleSimulation(rules, model.assertions(), plan, monitor)
                        .run(request.asked().method()))
            .with(SampleFindings.ofStandIns(model));
    return unsampled.addTo(sampled);
  }

  private Outcome<List<Answer>> atEachTime(
      List<Cause> causes, Span place, Function<SimulationPlan, Sample> fly) {
    List<Answer> answers = new ArrayList<>();
    List<Diagnostic> found = new ArrayList<>();
    for (double time : request.asked().options(Preflight.missionTime(model), 0).times()) {
      if (answers.isEmpty() || !monitor.hasHadEnough()) {
        Sample sample;
        try {
          sample = fly.apply(plan(time));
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
    ToIntFunction<Span> lineOf = Answer.linesOf(model);
    return new SimulationPlan(
        time,
        request.missions(),
        request.stopsAtTolerance() ? request.asked().tolerance() : 0,
        request.seed(),
        threads,
        request.traced(),
        request
            .failures()
            .map(
                it ->
                    failure ->
                        it.failed(
                            model.settings(),
                            time,
                            failure,
                            lineOf.applyAsInt(failure.cause().span()))));
  }

  private Answer answer(List<Cause> causes, Sample sample) {
    Solution solution = sample.solution().widened(model.coverageError());
    List<Answer.Share> all =
        PassShares.sampled(
            Answer.linesOf(model),
            causes,
            solution,
            sample.byPass().widened(model.coverageError()));
    boolean hasIdleLast =
        model.network().isEmpty() && all.get(all.size() - 1).probability().value() == 0;
    List<Answer.Share> shares = all.subList(0, all.size() - (hasIdleLast ? 1 : 0));
    return new Answer(
        "",
        model.settings(),
        solution,
        0,
        shares,
        model.stages().map(it -> Breakdown.of(it, shares, Optional.empty())),
        List.of(),
        Optional.of(new Answer.Sampled(sample, model.parsed().source())),
        Optional.empty(),
        Optional.empty(),
        Reduction.NONE);
  }
}
