package org.relmodel.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.StateGraph;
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

  OptionalInt maxStates() {
    return maxStates == null
        ? OptionalInt.empty()
        : OptionalInt.of(Numbers.count("--max-states", maxStates));
  }

  CompiledModel compile(ParsedModel model, Terminal terminal) {
    return ModelCompiler.compile(model, set.completed(model, terminal), Monitor.NONE);
  }

  Outcome<StateGraph> explore(CompiledModel model) {
    return Analyses.explore(model, maxStates(), Monitor.NONE);
  }
}
