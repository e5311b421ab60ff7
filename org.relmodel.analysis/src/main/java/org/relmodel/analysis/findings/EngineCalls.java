package org.relmodel.analysis.findings;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** Calls the engine, and turns its findings, errors and limits into diagnostics. */
public final class EngineCalls {
  private EngineCalls() {}

  public static Outcome<StateGraph> explore(
      RuleModel rules, ExploreOptions options, RunContext context) {
    return guarded(
        rules.span(),
        context,
        () -> Outcome.of(Explorer.explore(rules, options, context)).checkedBy(GraphFindings::of));
  }

  /** As {@link RuleSystem#lowered}. */
  public static Outcome<RuleModel> lowered(RuleSystem rules, RunContext context) {
    return guarded(rules.written().span(), context, () -> Outcome.of(rules.lowered()));
  }

  /** {@code place} is where to show a limit that the work meets. */
  public static <T> Outcome<T> guarded(Span place, RunContext context, Supplier<Outcome<T>> work) {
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
      return Outcome.failure(
          Diagnostic.error(code, place, requireNonNull(limit.getMessage())).plus(limit.remark()));
    } catch (OutOfMemoryError exhausted) {
      // The graph has just become garbage, so there is room again.
      String message =
          "the model needs more than the %s MB of memory that there are"
              .formatted(context.memory() >> 20);
      return Outcome.failure(Diagnostic.error(Code.MEMORY_LIMIT, place, message));
    }
  }
}
