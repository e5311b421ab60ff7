package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Report the mistakes in models, without exploring them.")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();

  @Override
  public Integer call() {
    Settings settings = set.single();
    return forEach(
        files,
        file -> {
          ParsedModel model = terminal().read(file);
          return report(
              model, Analyses.check(ModelCompiler.compile(model, settings, Monitor.NONE)));
        });
  }
}
