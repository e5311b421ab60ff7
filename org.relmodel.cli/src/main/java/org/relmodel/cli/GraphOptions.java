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

  @Mixin private final ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--no-reduce",
      description = "Use the full graph: no symmetry, splitting or pruning.")
  private boolean noReduce;

  Budget budget() {

    Budget budget =
        new Budget(
            maxStates == null
                ? OptionalInt.empty()
                : OptionalInt.of(Numbers.count("--max-states", maxStates)),
            threads.count());
    return noReduce ? budget.withoutReduction() : budget;
  }
}
