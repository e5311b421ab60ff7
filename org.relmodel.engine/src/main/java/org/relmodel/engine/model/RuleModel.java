package org.relmodel.engine.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A system described by state variables, start states, death conditions and transition rules.
 *
 * @param starts distinct states, whose probabilities add up to 1
 * @param deaths tested in order before any rule; the first that holds gives the cause
 * @param causes what the deaths refer to, and one of the kind {@link Cause.Kind#DEAD_END} for
 *     states with no way out
 * @param deadEndsFail whether a state with no way out is a failure, or an absorbing live state
 */
public record RuleModel(
    List<Slot> slots,
    List<StartState> starts,
    List<Death> deaths,
    List<Rule> rules,
    List<Cause> causes,
    boolean deadEndsFail) {

  public RuleModel {
    slots = List.copyOf(slots);
    starts = List.copyOf(starts);
    deaths = List.copyOf(deaths);
    rules = List.copyOf(rules);
    causes = List.copyOf(causes);
  }

  /** The index of the cause that a state with no way out is attributed to. */
  public int deadEndCause() {
    for (int at = causes.size() - 1; at >= 0; at--) {
      if (causes.get(at).kind() == Cause.Kind.DEAD_END) {
        return at;
      }
    }
    throw new IllegalStateException("the model has no cause for its dead ends");
  }

  /** The cause that {@link #cutOff} adds, for the states that a search has left out. */
  public Cause leftOutCause() {
    return new Cause("left out as unlikely", span(), Cause.Kind.PRUNED, List.of());
  }

  /** This model with one more cause, {@link #leftOutCause}. The other causes keep their order. */
  public RuleModel cutOff() {
    List<Cause> more = new ArrayList<>(causes);
    more.add(deadEndCause(), leftOutCause());
    IntUnaryOperator indices = indicesAfterCutOff();
    List<Death> renumbered = deaths.stream().map(it -> it.renumbered(indices)).toList();
    return new RuleModel(slots, starts, renumbered, rules, more, deadEndsFail);
  }

  /**
   * Maps the index of each cause to its index in {@link #cutOff}. A negative index stays as it is.
   */
  public IntUnaryOperator indicesAfterCutOff() {
    int inserted = deadEndCause();
    return cause -> cause < inserted ? cause : cause + 1;
  }

  /** Where a message about the whole model is shown. */
  public Span span() {
    return causes.get(deadEndCause()).span();
  }

  /** A state as users read it: {@code NP=3, NFP=1}. */
  public String describe(long[] state) {
    return IntStream.range(0, slots.size())
        .mapToObj(slot -> slots.get(slot).name() + "=" + state[slot])
        .collect(joining(", "));
  }
}
