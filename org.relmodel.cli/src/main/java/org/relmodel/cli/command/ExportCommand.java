package org.relmodel.cli.command;

import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.terminal.ProgressLine;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the model for another program, or as a listing.")
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "sure, listing, prism or dot.")
  private String to = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write to this file instead of standard output.")
  private @Nullable String output;

  @Option(
      names = "--reduce",
      description = "Write one state of each kind, and prune a graph that is still large.")
  private boolean reduce;

  @Mixin private final GraphOptions options = new GraphOptions();

  @Override
  public Integer call() {
    ExportFormat format =
        ExportFormat.named(to)
            .orElseThrow(
                () ->
                    new UsageException(
                        "--to is one of %s, not %s".formatted(ExportFormat.labels(), to)));
    OutputFile target = output == null ? null : terminal().output(output, file);
    LoadedModel model = terminal().openOwn(file);
    Settings settings = options.set.single(model, terminal());
    return report(
        model.source(),
        ProgressLine.during(
            terminal(),
            options.limits(),
            context -> {
              Exports exports = new Exports(model, settings, context);
              return reduce ? exports.reducedTo(format) : exports.to(format);
            }),
        content -> {
          if (target == null) {
            content.accept(terminal().out());
          } else {
            target.write(content);
          }
        });
  }
}
