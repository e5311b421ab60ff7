package org.relmodel.formats.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;

/**
 * The ranges of the variables in a PRISM export. PRISM's default engine evaluates an expression for
 * every value in range, reachable or not, so a wide range stalls it even on a small model.
 */
public final class PrismRanges {
  /** PRISM's integers. */
  static final Interval INT = new Interval(-Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** A range of more values than this is narrowed to those that are reached. */
  private static final int MAX_UNCHANGED = 1 << 10;

  /** At twice this, PRISM's default engine takes several seconds over a single variable. */
  private static final int MAX_SYMBOLIC = 1 << 15;

  private PrismRanges() {}

  /** Whether it is worth exploring the model to find narrower ranges. */
  public static boolean needsNarrowing(RuleModel rules) {
    return rules.slots().stream().anyMatch(PrismRanges::needsNarrowing);
  }

  private static boolean needsNarrowing(Slot slot) {
    return !INT.contains(slot.range()) || hasMoreValues(slot, MAX_UNCHANGED);
  }

  /**
   * The model with each wide range cut down to the least one that holds all the states of its
   * graph. That drops no transition, provided that the graph is whole and has its death states.
   */
  public static RuleModel narrowed(RuleModel rules, StateGraph graph) {
    long[] low = graph.state(0).clone();
    long[] high = low.clone();
    for (int state = 1; state < graph.stateCount(); state++) {
      long[] values = graph.state(state);
      for (int slot = 0; slot < low.length; slot++) {
        low[slot] = Math.min(low[slot], values[slot]);
        high[slot] = Math.max(high[slot], values[slot]);
      }
    }
    List<Slot> slots = new ArrayList<>(rules.slots());
    IntStream.range(0, slots.size())
        .filter(at -> needsNarrowing(slots.get(at)))
        .forEach(
            at -> slots.set(at, new Slot(slots.get(at).name(), new Interval(low[at], high[at]))));
    return new RuleModel(
        slots, rules.starts(), rules.deaths(), rules.rules(), rules.causes(), rules.deadEndsFail());
  }

  /** An error for a range that PRISM refuses, or else a warning for one that stalls it. */
  public static List<Diagnostic> obstacles(RuleModel rules) {
    return rules.slots().stream()
        .filter(it -> !INT.contains(it.range()) || hasMoreValues(it, Integer.MAX_VALUE))
        .findFirst()
        .map(
            it ->
                Diagnostic.error(
                    Code.NOT_EXPORTABLE,
                    rules.span(),
                    "PRISM has no values beyond 32 bits and no ranges beyond 31, and %s has the range %s"
                        .formatted(it.name(), it.range())))
        .or(
            () ->
                firstThatStalls(rules)
                    .map(
                        it ->
                            Diagnostic.warning(
                                Code.NOT_EXPORTABLE,
                                rules.span(),
                                "the range %s of %s stalls PRISM's default engine; give it a narrower one, or use the options in the export's header"
                                    .formatted(it.range(), it.name()))))
        .stream()
        .toList();
  }

  static boolean stallsDefaultEngine(RuleModel rules) {
    return firstThatStalls(rules).isPresent();
  }

  private static Optional<Slot> firstThatStalls(RuleModel rules) {
    return rules.slots().stream().filter(it -> hasMoreValues(it, MAX_SYMBOLIC)).findFirst();
  }

  static boolean isFixed(Slot slot) {
    return !hasMoreValues(slot, 1);
  }

  /** PRISM refuses a range of one value, so that gets a second one, which is never reached. */
  static Interval declared(Slot slot) {
    long low = Math.min(slot.range().low(), INT.high() - 1);
    return isFixed(slot) ? new Interval(low, low + 1) : slot.range();
  }

  /** Avoids subtracting the ends of the range, which could overflow. */
  private static boolean hasMoreValues(Slot slot, int count) {
    return slot.range().low() + count <= slot.range().high();
  }
}
