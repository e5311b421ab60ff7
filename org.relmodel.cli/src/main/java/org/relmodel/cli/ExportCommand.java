package org.relmodel.cli;

import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Exports;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.generator.model.CompiledModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the model for another program, or as a listing.")
final class ExportCommand extends Subcommand {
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
    CompiledModel model = options.set.compile(terminal().read(file), terminal());
    return report(
        model.parsed().source(),
        ProgressLine.during(
            terminal(),
            monitor ->
                reduce
                    ? Exports.reduced(model, format, options.budget(), monitor)
                    : Analyses.export(model, format, options.budget(), monitor)),
        content -> {
          if (target == null) {
            content.accept(terminal().out());
          } else {
            target.write(content);
          }
        });
  }
}
