package org.relmodel.cli.command;

import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.request.Extra;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description =
        "Tell why a model fails: its causes, its likeliest paths, and which constants matter.")
public final class ExplainCommand extends SolvingCommand {
  private static final int MAX_PATHS = 1000;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description =
          "List at most this many paths. Default: 10, or one for each main cause if those are more.")
  private @Nullable Integer paths;

  @Override
  OptionalInt paths() {
    if (paths != null && (paths < 1 || paths > MAX_PATHS)) {
      throw new UsageException("--paths is from 1 to %s, not %s".formatted(MAX_PATHS, paths));
    }
    return paths == null ? OptionalInt.empty() : OptionalInt.of(paths);
  }

  @Override
  Set<Extra> extras() {
    return Set.of(Extra.EXPLANATION);
  }
}
