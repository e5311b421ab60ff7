package org.relmodel.cli.command;

import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Set;
import org.relmodel.analysis.request.Extra;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Find the probability of failure by the mission time.")
public final class SolveCommand extends SolvingCommand {
  @Option(names = "--mttf", description = "Add the mean time to failure.")
  private boolean meanLife;

  @Option(
      names = "--measures",
      description =
          "Add CARE II's measures: each stage's reliability, its gain over one unit, and more.")
  private boolean measures;

  @Option(
      names = "--vectors",
      description = "With --method care: list P* and Q for each fault vector.")
  private boolean vectors;

  @Override
  Set<Extra> extras() {
    return Maps.filterValues(
            Map.of(Extra.VECTORS, vectors, Extra.MEAN_LIFE, meanLife, Extra.MEASURES, measures),
            it -> it)
        .keySet();
  }
}
