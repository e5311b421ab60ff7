package org.relmodel.engine.care3.stages;

import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.exact;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.ReducedSolution;

/** Builds and solves systems of stages. */
public final class Stages {
  private Stages() {}

  public static Parameter parameter(double value) {
    return Parameter.unnamed(exact(value));
  }

  public static Delay rate(double rate) {
    return new Delay(parameter(rate), false);
  }

  /** A permanent fault, whose module is removed once it is detected or its error is covered. */
  public static FaultType permanent(Delay detect, Delay error, Delay propagate, double coverage) {
    return new FaultType(
        "t",
        NOWHERE,
        detect,
        error,
        propagate,
        parameter(coverage),
        parameter(0),
        parameter(0),
        parameter(1),
        parameter(1));
  }

  /** A stage whose modules are removed as soon as they fail. */
  public static Stage perfect(String name, int modules, int need, double rate, double shape) {
    return stage(
        name, modules, need, new Fault(Optional.empty(), parameter(rate), exact(shape), NOWHERE));
  }

  public static Stage handling(FaultType type, int modules, double rate) {
    return stage(
        "s", modules, 1, new Fault(Optional.of(type), parameter(rate), Rational.ONE, NOWHERE));
  }

  private static Stage stage(String name, int modules, int need, Fault fault) {
    return new Stage(name, NOWHERE, modules, need, List.of(), 0, List.of(fault), true);
  }

  public static StageSystem series(List<Stage> stages, CriticalSet... criticals) {
    Rules frame = new Rules();
    stages.forEach(stage -> frame.slot(StageSystem.flag(stage.name()).name(), 1));
    return new StageSystem(stages, List.of(), List.of(criticals), frame.model());
  }

  /** One stage, in which every two modules are a critical pair. */
  public static StageSystem allCritical(Stage stage) {
    return series(
        List.of(stage),
        new CriticalSet(List.of(new CriticalSet.Places(0, 1, stage.modules())), NOWHERE));
  }

  /**
   * The chain of three such modules, of which one is needed, and whose faults are only detected.
   * Its causes are exhaustion and a critical pair.
   */
  public static Arcs criticalTriad(double fault, double detect) {
    return new Arcs(5, 2)
        .add(0, 1, 3 * fault)
        .add(1, 2, detect)
        .add(1, 6, 2 * fault)
        .add(2, 3, 2 * fault)
        .add(3, 4, detect)
        .add(3, 5, fault)
        .add(4, 5, fault);
  }

  public static StageSolver solver(StageSystem system, RunContext context) {
    return new StageSolver(system, Runs.exploring(), ReductionPolicy.STANDARD, context);
  }

  public static ReducedSolution solve(StageSystem system, double time) {
    return solver(system, RunContext.standard()).solve(Runs.at(time));
  }

  public static Probability cause(ReducedSolution solved, Cause.Kind kind) {
    return Checks.cause(solved.solutions().get(0), solved.causes(), kind);
  }
}
