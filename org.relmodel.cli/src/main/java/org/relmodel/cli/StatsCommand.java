package org.relmodel.cli;

import java.util.Locale;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Json;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.engine.explore.StateGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "stats", description = "Count the states and transitions of the full graph.")
final class StatsCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Mixin private final GraphOptions options = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    CompiledModel model = options.set.compile(terminal().read(file), terminal());
    return report(
        model.parsed(),
        ProgressLine.during(
            terminal(), monitor -> Analyses.explore(model, options.budget(), monitor)),
        graph -> terminal().out().print(describe(graph, format)));
  }

  private static String describe(StateGraph graph, FormatOptions.Format format) {
    Object[] counts = {graph.stateCount(), graph.transitionCount(), graph.deathStateCount()};
    return switch (format) {
      case JSON -> Json.write(Json.of(graph)) + "\n";
      case CSV -> String.format(Locale.ROOT, "states,transitions,deathStates\n%d,%d,%d\n", counts);
      case TABLE ->
          String.format(
              Locale.ROOT,
              """
              States         %,d
              Transitions    %,d
              Death states   %,d
              """,
              counts);
    };
  }
}
