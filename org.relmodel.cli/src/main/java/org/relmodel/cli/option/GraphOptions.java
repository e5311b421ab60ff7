package org.relmodel.cli.option;

import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that builds a state graph. */
public final class GraphOptions {
  @Mixin public final SetOption set = new SetOption();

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

  public RunContext limits() {
    RunContext limits = RunContext.standard();
    if (maxStates != null) {
      limits = limits.withMaxStates(Numbers.count("--max-states", maxStates));
    }
    limits = limits.withThreads(threads.count());
    if (maxSeconds != null) {
      limits = limits.within(Numbers.count("--max-seconds", maxSeconds));
    }
    return noReduce ? limits.withoutReduction() : limits;
  }
}
