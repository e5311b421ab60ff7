package org.relmodel.cli.command;

import java.util.Set;
import org.relmodel.analysis.request.Extra;
import picocli.CommandLine.Command;

@Command(
    name = "explain",
    description =
        "Tell why a model fails: its causes, its likeliest paths, and which constants matter.")
public final class ExplainCommand extends SolvingCommand {
  @Override
  Set<Extra> extras() {
    return Set.of(Extra.EXPLANATION);
  }
}
