package org.relmodel.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.io.Numbers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that builds a state graph. */
final class GraphOptions {
  @Mixin final SetOption set = new SetOption();

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Give up beyond this many states. Default: what the memory holds.")
  private @Nullable String maxStates;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Work on at most this many. Default: one for each core.")
  private @Nullable String threads;

  @Option(
      names = "--no-reduce",
      description = "Use the full graph: no symmetry, splitting or pruning.")
  private boolean noReduce;

  Budget budget() {
    int cores = Budget.standard().threads();
    Budget budget =
        new Budget(
            maxStates == null
                ? OptionalInt.empty()
                : OptionalInt.of(Numbers.count("--max-states", maxStates)),
            threads == null ? cores : Math.min(cores, Numbers.count("--threads", threads)));
    return noReduce ? budget.withoutReduction() : budget;
  }
}
