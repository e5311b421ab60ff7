package org.relmodel.cli.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Prose;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.ProgressLine;
import org.relmodel.dsl.export.AssistOutput;
import org.relmodel.dsl.export.Exports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "assist",
    description = "The 1986 command: read INPUT.AST, write MODEL.MOD for SURE, and LISTING.LIS.")
public final class AssistCommand extends Subcommand {
  @Parameters(
      paramLabel = "INPUT[,MODEL[,LISTING]]",
      arity = "0..*",
      hideParamSyntax = true,
      description = "File names, in any letter case. Each defaults to the one before it.")
  private List<String> names = new ArrayList<>();

  @Mixin private final GraphOptions options = new GraphOptions();

  @Override
  public Integer call() {
    AssistFiles files = files();
    OutputFile modelFile = terminal().output(files.model(), files.input());
    Optional<OutputFile> listingFile =
        files.listing().map(name -> terminal().output(name, files.input()));
    if (listingFile.filter(modelFile::isSame).isPresent()) {
      throw new UsageException("the model file and the listing cannot both be " + files.model());
    }
    LoadedModel model = terminal().openOwn(files.input());
    Settings settings = options.set.single(model, terminal());
    AssistOutput output =
        ProgressLine.during(
            terminal(),
            options.limits(),
            context -> {
              Exports exports = new Exports(model, settings, context);
              exports.echo().forEach(line -> terminal().out().println(Prose.printable(line)));
              terminal().out().flush();
              return exports.asAssist(files.model());
            });
    int exit = report(model.source(), output.sureFile(), modelFile::write);
    if (exit != Exit.USAGE_ERROR) {
      listingFile.ifPresent(file -> file.write(output.listing()));
    }
    terminal().out().print(output.statistics());
    return exit;
  }

  private AssistFiles files() {
    if (names.isEmpty() && terminal().interactive()) {
      return AssistFiles.asked(terminal());
    }
    // The shell splits "FOO, MARY" at the space.
    String[] parts = String.join(" ", names).split(",", -1);
    return AssistFiles.named(Arrays.stream(parts).map(String::strip).toList(), terminal());
  }
}
