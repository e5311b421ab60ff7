package org.relmodel.cli;

import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.engine.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the model for another program, or as a listing.")
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "sure or listing.")
  private String to = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write to this file instead of standard output.")
  private @Nullable String output;

  @Mixin private final GraphOptions options = new GraphOptions();

  @Override
  public Integer call() {
    ExportFormat format =
        ExportFormat.named(to)
            .orElseThrow(
                () ->
                    new WrongCall(
                        "--to is one of %s, not %s".formatted(ExportFormat.labels(), to)));
    OutputFile target = output == null ? null : new OutputFile(terminal(), output, file);
    ParsedModel model = terminal().read(file);
    return report(
        model,
        Analyses.export(
            options.compile(model, terminal()), format, options.maxStates(), Monitor.NONE),
        content -> {
          if (target == null) {
            content.accept(terminal().out());
          } else {
            target.write(content);
          }
        });
  }
}
