package org.relmodel.engine.simulation.importance;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulation.MissionRunner;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.simulation.Simulator;
import org.relmodel.engine.simulation.guide.Guide;
import org.relmodel.engine.simulation.rules.PlainMission;
import org.relmodel.engine.simulation.rules.StateCache;
import org.relmodel.engine.solution.Method;

/** Simulates a rule model, plainly or by importance sampling. */
public final class RuleSimulation {
  private static final long TRIAL_MISSIONS = 20_000;
  private static final long TRIAL_WORK = 2_000_000;

  /** Above this unreliability, importance sampling gains little. */
  private static final double COMMON = 0.05;

  /**
   * With this many failures in the trial, plain sampling is affordable, and does not depend on the
   * accuracy of a guide.
   */
  private static final int ENOUGH_FAILURES = 20;

  private final RuleModel model;
  private final List<Condition> assertions;
  private final SimulationPlan plan;
  private final RunContext context;

  public RuleSimulation(
      RuleModel model, List<Condition> assertions, SimulationPlan plan, RunContext context) {
    this.model = model;
    this.assertions = assertions;
    this.plan = plan;
    this.context = context;
  }

  /**
   * Runs by a method of simulation, or by {@link Method#AUTO}. Throws what {@link
   * MissionRunner#run} does.
   */
  public Sample run(Method method) {
    if (method == Method.PLAIN || plan.horizon() == 0) {
      return MissionRunner.run(plain(), plan, context);
    }
    Sample trial = MissionRunner.run(plain(), plan.trial(TRIAL_MISSIONS), TRIAL_WORK, context);
    Optional<Sample> biased =
        guide(trial, method == Method.AUTO)
            .map(guide -> MissionRunner.run(biased(guide, trial), plan, context));
    // If no biased mission failed there are no weights, so they give no upper limit at all.
    if (biased.isPresent() && biased.get().failures() > 0) {
      return biased.get();
    }
    return context.shouldFinishEarly() ? trial : MissionRunner.run(plain(), plan, context);
  }

  /** Empty if no failure can be reached, or if plain sampling is allowed and is sufficient. */
  private Optional<Guide> guide(Sample trial, boolean mayBePlain) {
    if (context.shouldFinishEarly()
        || (mayBePlain && trial.solution().unreliability().lower() > COMMON)) {
      return Optional.empty();
    }
    Guide guide = new Guide(model, plan.horizon(), context);
    boolean isPlainSafer = mayBePlain && !guide.isExact && trial.failures() >= ENOUGH_FAILURES;
    return guide.mayFail() && !isPlainSafer ? Optional.of(guide) : Optional.empty();
  }

  private Simulator plain() {
    return new RuleSimulator(
        model.causes(),
        Simulator.Steering.NONE,
        0,
        1,
        1,
        stream -> new PlainMission(new StateCache(model, assertions), plan.horizon(), stream));
  }

  private Simulator biased(Guide guide, Sample trial) {
    return new RuleSimulator(
        model.causes(),
        guide.isExact ? Simulator.Steering.INFORMED : Simulator.Steering.ROUGH,
        guide.unreliability,
        trial.solution().unreliability().upper(),
        guide.floor,
        stream ->
            new BiasedMission(new StateCache(model, assertions), guide, plan.horizon(), stream));
  }

  private record RuleSimulator(
      List<Cause> causes,
      Simulator.Steering steering,
      double expected,
      double upperLimit,
      double weightUnit,
      Function<RandomStream, Simulator.Mission> missions)
      implements Simulator {
    @Override
    public Mission newMission(RandomStream stream) {
      return missions.apply(stream);
    }
  }
}
