package org.relmodel.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/** The options and contexts that tests run the engine with. */
public final class Runs {
  private static final long MEMORY = 512L << 20;

  private Runs() {}

  public static ExploreOptions exploring(boolean mergeDeaths, OptionalInt maxStates, int threads) {
    return new ExploreOptions(mergeDeaths, maxStates, threads, MEMORY);
  }

  /** On one thread, with the death states merged into their causes. */
  public static ExploreOptions exploring() {
    return exploring(true, OptionalInt.empty(), 1);
  }

  public static StateGraph graph(RuleModel model) {
    return Explorer.explore(model, exploring(), RunContext.standard());
  }

  public static StateGraph graphWithDeaths(RuleModel model) {
    return Explorer.explore(model, exploring().keepingDeaths(), RunContext.standard());
  }

  /** One mission time, to a relative error of 1e-8, by whichever method suits. */
  public static SolveOptions at(double time) {
    return new SolveOptions(List.of(time), 1e-8, Method.AUTO);
  }

  /** A fixed number of missions, with a fixed seed. */
  public static SimulationPlan missions(double horizon, long count) {
    return plan(horizon, OptionalLong.of(count), 0, 1);
  }

  public static SimulationPlan plan(
      double horizon, OptionalLong count, double tolerance, int threads) {
    return new SimulationPlan(
        horizon, count, tolerance, 1, threads, OptionalLong.empty(), Optional.empty());
  }

  /** A context that is cancelled from the start. */
  public static RunContext cancelled() {
    return RunContext.standard().watchedBy(() -> true);
  }
}
