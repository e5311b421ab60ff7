package org.relmodel.cli.command;

import java.util.Locale;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.CountStates;
import org.relmodel.analysis.result.GraphSize;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.report.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "stats", description = "Count the states and transitions of the full graph.")
public final class StatsCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Mixin private final GraphOptions options = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  int answer() {
    FormatOptions.Format format = output.format();
    LoadedModel model = terminal().open(file);
    Settings settings = options.set.single(model, terminal());
    return report(
        model.source(),
        ask(model, new CountStates(settings), options.limits()),
        size -> terminal().out().print(describe(size, format)));
  }

  private static String describe(GraphSize size, FormatOptions.Format format) {
    Object[] counts = {size.states(), size.transitions(), size.deathStates()};
    return switch (format) {
      case JSON -> Json.write(Json.of(size)) + "\n";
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
