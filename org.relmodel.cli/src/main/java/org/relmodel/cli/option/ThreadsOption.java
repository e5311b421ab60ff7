package org.relmodel.cli.option;

import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Option;

/** {@code --threads}. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Work on at most this many. Default: one for each core.")
  private @Nullable String written;

  public int count() {
    int cores = RunContext.standard().threads();
    return written == null ? cores : Math.min(cores, Numbers.count("--threads", written));
  }
}
