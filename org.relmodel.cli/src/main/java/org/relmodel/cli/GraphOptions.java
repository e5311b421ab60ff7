package org.relmodel.cli;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.dsl.io.Numbers;
import org.relmodel.engine.Monitor;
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
  @SuppressWarnings("UnusedVariable") // No reduction exists that it would have to turn off.
  private boolean noReduce;

  Budget budget() {
    int cores = Budget.standard().threads();
    return new Budget(
        maxStates == null
            ? OptionalInt.empty()
            : OptionalInt.of(Numbers.count("--max-states", maxStates)),
        threads == null ? cores : Math.min(cores, Numbers.count("--threads", threads)));
  }

  CompiledModel compile(ParsedModel model, Terminal terminal) {
    Settings settings = set.completed(List.of(set.single()), model, terminal).get(0);
    return ModelCompiler.compile(model, settings, Monitor.NONE);
  }
}
