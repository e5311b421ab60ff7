package org.relmodel.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Check;
import org.relmodel.cli.option.SetOption;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Report the mistakes in models, without exploring them.")
public final class CheckCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();

  @Override
  int answer() {
    Settings settings = set.single();
    return forEach(
        files,
        file -> {
          LoadedModel model = terminal().open(file);
          return report(
              model.source(), ask(model, new Check(settings), RunContext.standard()).diagnostics());
        });
  }
}
