package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** Calls the engine, and turns what it finds and the ways it can give up into diagnostics. */
final class Engine {
  private Engine() {}

  static Outcome<StateGraph> explore(RuleModel rules, ExploreOptions options, RunContext monitor) {
    return guarded(
        rules.span(),
        () -> {
          StateGraph graph = Explorer.explore(rules, options, monitor);
          return Outcome.of(() -> graph, GraphFindings.of(graph));
        });
  }

  /** The handwritten rules, together with those that the stages make. */
  static Outcome<RuleModel> lowered(CompiledModel model, RuleModel written) {
    return guarded(
        written.span(),
        () -> Outcome.of(() -> model.lowering().map(Lowering::model).orElse(written), List.of()));
  }

  static <T> Outcome<T> guarded(Span place, Supplier<Outcome<T>> work) {
    try {
      return work.get();
    } catch (ModelException fault) {
      return Outcome.failure(
          Diagnostic.error(Code.VALUE, fault.span(), requireNonNull(fault.getMessage())));
    } catch (LimitException limit) {
      Code code =
          switch (limit.limit()) {
            case STATES -> Code.STATE_LIMIT;
            case MEMORY -> Code.MEMORY_LIMIT;
            case SIZE -> Code.SIZE_LIMIT;
            case WORK -> Code.WORK_LIMIT;
            case METHOD -> Code.METHOD_LIMIT;
          };
      return Outcome.failure(Diagnostic.error(code, place, requireNonNull(limit.getMessage())));
    } catch (OutOfMemoryError exhausted) {
      // The graph has just become garbage, so there is room again.
      String message =
          "the model needs more than the %s MB of memory that there are"
              .formatted(Runtime.getRuntime().maxMemory() >> 20);
      return Outcome.failure(Diagnostic.error(Code.MEMORY_LIMIT, place, message));
    }
  }
}
