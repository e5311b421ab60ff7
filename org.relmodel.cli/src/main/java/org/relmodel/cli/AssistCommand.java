package org.relmodel.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.export.Listing;
import org.relmodel.dsl.export.SureFile;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.explore.StateGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "assist",
    description = "The 1986 command: read INPUT.AST, write MODEL.MOD for SURE, and LISTING.LIS.")
final class AssistCommand extends Subcommand {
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
    ParsedModel parsed = terminal().read(files.input());
    CompiledModel model = options.set.compile(parsed, terminal());
    echo(model);
    Outcome<StateGraph> outcome =
        ProgressLine.during(
            terminal(), monitor -> Analyses.exploreForSure(model, options.budget(), monitor));
    int exit =
        report(
            parsed.source(),
            outcome,
            graph -> modelFile.write(new SureFile(model, graph)::writeTo));
    if (exit != Exit.WRONG_CALL) {
      Listing listing = new Listing(model, outcome.result(), outcome.diagnostics(), files.model());
      listingFile.ifPresent(file -> file.write(listing::writeTo));
    }
    outcome.result().ifPresent(graph -> terminal().out().print(Listing.statistics(graph)));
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

  private void echo(CompiledModel model) {
    SourceText source = model.parsed().source();
    for (int line = 1; line <= source.lineCount(); line++) {
      if (model.isOn(OptionConstant.ECHO, source.line(line).offset())) {
        terminal().out().println(Prose.printable(Listing.numbered(source, line)));
      }
    }
    terminal().out().flush();
  }
}
