package org.relmodel.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.dsl.analysis.Budget;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that builds a state graph. */
final class GraphOptions {
  @Mixin final SetOption set = new SetOption();

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Stop at this many states. Default: what the memory holds.")
  private @Nullable String maxStates;

  @Option(
      names = "--max-seconds",
      paramLabel = "S",
      description = "Stop pruning after about so long, with the interval so far.")
  private @Nullable String maxSeconds;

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
                threads.count())
            .within(
                maxSeconds == null
                    ? Double.POSITIVE_INFINITY
                    : Numbers.count("--max-seconds", maxSeconds));
    return noReduce ? budget.withoutReduction() : budget;
  }
}
