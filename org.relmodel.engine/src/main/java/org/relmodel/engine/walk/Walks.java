package org.relmodel.engine.walk;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.law.RandomStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulate.Campaign;
import org.relmodel.engine.simulate.Plan;
import org.relmodel.engine.simulate.Sample;
import org.relmodel.engine.simulate.Simulator;
import org.relmodel.engine.solve.Method;

/** Simulates a rule model, plainly or by importance sampling. */
public final class Walks {
  private static final long TRIAL_MISSIONS = 20_000;
  private static final long TRIAL_WORK = 2_000_000;

  /** At so likely a failure, steering gains little. */
  private static final double COMMON = 0.05;

  /**
   * With so many failures in the trial, plain sampling is within reach, and needs no trust in a
   * guide.
   */
  private static final int ENOUGH_FAILURES = 20;

  private final RuleModel model;
  private final List<Condition> assertions;
  private final Plan plan;
  private final Monitor monitor;

  public Walks(RuleModel model, List<Condition> assertions, Plan plan, Monitor monitor) {
    this.model = model;
    this.assertions = assertions;
    this.plan = plan;
    this.monitor = monitor;
  }

  /**
   * By one of the methods of simulation, or {@link Method#AUTO}. Throws what {@link Campaign#run}
   * does.
   */
  public Sample run(Method method) {
    if (method == Method.PLAIN || plan.horizon() == 0) {
      return Campaign.run(plain(), plan, monitor);
    }
    Sample trial = Campaign.run(plain(), plan.trial(TRIAL_MISSIONS), TRIAL_WORK, monitor);
    Optional<Sample> steered =
        guide(trial, method == Method.AUTO)
            .map(guide -> Campaign.run(steered(guide, trial), plan, monitor));
    // With no weight to go by, steered missions give no limit at all.
    if (steered.isPresent() && steered.get().failures() > 0) {
      return steered.get();
    }
    return monitor.hasHadEnough() ? trial : Campaign.run(plain(), plan, monitor);
  }

  /** Empty if there is nothing to steer to, or if plain missions may be chosen and will do. */
  private Optional<Guide> guide(Sample trial, boolean mayBePlain) {
    if (monitor.hasHadEnough()
        || (mayBePlain && trial.solution().unreliability().lower() > COMMON)) {
      return Optional.empty();
    }
    Guide guide = new Guide(model, plan.horizon(), monitor);
    boolean isPlainSafer = mayBePlain && !guide.isExact && trial.failures() >= ENOUGH_FAILURES;
    return guide.mayFail() && !isPlainSafer ? Optional.of(guide) : Optional.empty();
  }

  private Simulator plain() {
    return new Flights(
        model.causes(),
        Simulator.Steering.NONE,
        0,
        1,
        1,
        stream -> new PlainWalk(new Situations(model, assertions), plan.horizon(), stream));
  }

  private Simulator steered(Guide guide, Sample trial) {
    return new Flights(
        model.causes(),
        guide.isExact ? Simulator.Steering.INFORMED : Simulator.Steering.ROUGH,
        guide.chance,
        trial.solution().unreliability().upper(),
        guide.floor,
        stream ->
            new SteeredWalk(new Situations(model, assertions), guide, plan.horizon(), stream));
  }

  private record Flights(
      List<Cause> causes,
      Simulator.Steering steering,
      double expected,
      double ceiling,
      double unit,
      Function<RandomStream, Simulator.Mission> walk)
      implements Simulator {
    @Override
    public Mission newMission(RandomStream stream) {
      return walk.apply(stream);
    }
  }
}
