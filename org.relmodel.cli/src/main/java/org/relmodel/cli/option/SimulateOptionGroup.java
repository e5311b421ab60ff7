package org.relmodel.cli.option;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which missions to run. */
public final class SimulateOptionGroup {
  @Mixin public final TimeOption times = new TimeOption();

  @Mixin private final MissionOptions missions = new MissionOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "R",
      description =
          "Fly until each end of the interval lies this near the answer, relative to it. Default: 0.05.")
  private @Nullable String tolerance;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (the default), plain, or importance for importance sampling.")
  private String method = Method.AUTO.label();

  @Option(
      names = "--trace",
      description = "List the events of the first mission that fails, or else of the first of all.")
  private boolean trace;

  @Option(
      names = "--trace-mission",
      paramLabel = "N",
      description = "List the events of the mission with this number.")
  private @Nullable String tracedMission;

  public boolean traces() {
    return trace || tracedMission != null;
  }

  public SimulationRequest request(List<Settings> points) {
    SolveRequest asked =
        new SolveRequest(
            points,
            times.values(),
            tolerance == null
                ? SimulationPlan.DEFAULT_TOLERANCE
                : SolveOptionGroup.tolerance(tolerance),
            SolveOptionGroup.method(method, it -> it == Method.AUTO || it.isSimulation()));
    OptionalLong traced =
        trace ? OptionalLong.of(SimulationPlan.FIRST_FAILURE) : OptionalLong.empty();
    return missions.request(
        asked,
        tolerance != null,
        tracedMission == null
            ? traced
            : OptionalLong.of(Numbers.whole("--trace-mission", tracedMission, 1)));
  }
}
