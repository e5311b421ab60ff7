package org.relmodel.cli;

import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.dsl.analysis.Budget;
import picocli.CommandLine.Option;

/** {@code --threads}. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Work on at most this many. Default: one for each core.")
  private @Nullable String written;

  int count() {
    int cores = Budget.standard().threads();
    return written == null ? cores : Math.min(cores, Numbers.count("--threads", written));
  }
}
