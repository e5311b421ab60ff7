package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.analysis.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Report the mistakes in models, without exploring them.")
final class CheckCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();

  @Override
  int answer() {
    Settings settings = set.single();
    return forEach(
        files,
        file -> {
          ModelFile model = terminal().open(file);
          return report(model.source(), model.check(settings));
        });
  }
}
