package org.relmodel.analysis.model;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/**
 * The rules of an instance, and its stages if it has any.
 *
 * @param written the rules that were written by hand
 * @param lowering gives the stages as rules, with an exponential delay for each uniform one; it
 *     throws {@link LimitException} if they make too many
 * @param assertions what must hold in every state
 * @param start where the start state is given
 */
public record RuleSystem(
    RuleModel written,
    Optional<StageSystem> stages,
    Supplier<Optional<Lowering>> lowering,
    List<Condition> assertions,
    Span start) {
  /** The handwritten rules, together with those that the stages make. */
  public RuleModel lowered() {
    return lowering.get().map(Lowering::model).orElse(written);
  }

  /** Whether the passes of some DEATHIF are causes of their own. */
  public boolean hasPasses() {
    return written.causes().stream().anyMatch(it -> it.pass().isPresent());
  }

  /** The assertions are about the whole system, so a part of it has none. */
  RuleSystem withStages(StageSystem alone) {
    return new RuleSystem(
        alone.frame(),
        Optional.of(alone),
        Suppliers.memoize(() -> Optional.of(new Lowering(alone, 1, RunContext.standard()))),
        stages.equals(Optional.of(alone)) ? assertions : List.of(),
        start);
  }
}
