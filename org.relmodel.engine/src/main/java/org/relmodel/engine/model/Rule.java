package org.relmodel.engine.model;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;

/**
 * A transition rule. It makes one transition from each live state in which all its guards hold. The
 * guards are tested in order, so each may rely on those before it. If two updates write the same
 * slot, the later one wins.
 */
public record Rule(List<Condition> guards, List<Update> updates, Timing timing, Span span) {
  public Rule {
    guards = List.copyOf(guards);
    updates = List.copyOf(updates);
  }

  /** The slots that it may write. */
  public BitSet writtenSlots() {
    BitSet slots = new BitSet();
    for (Update update : updates) {
      Interval range = IntervalAnalysis.of(update.slot()).orElseThrow();
      slots.set((int) range.low(), (int) range.high() + 1);
    }
    return slots;
  }

  /** The slots that it may read or write. */
  public BitSet touchedSlots() {
    BitSet slots = writtenSlots();
    expressions().forEach(it -> it.collectSlots(slots));
    return slots;
  }

  /** Every expression in its guards, its timing and its updates. */
  public Stream<Expr> expressions() {
    return Stream.of(
            guards.stream().map(Condition::expr),
            timing.parameters().stream(),
            updates.stream().flatMap(it -> Stream.of(it.slot(), it.value())))
        .flatMap(it -> it);
  }
}
