package org.relmodel.engine.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A system as rules over states.
 *
 * @param starts distinct states, whose probabilities add up to 1
 * @param deaths tested in order before any rule; the first that holds gives the cause
 * @param causes what the deaths refer to; the last is kept for states with no way out
 * @param deadEndsFail whether a state with no way out is a failure, or a place to rest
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

  /** The index of the cause that a state with no way out is charged to. */
  public int deadEndCause() {
    return causes.size() - 1;
  }

  /**
   * With one more cause, for the states that a search has left out. It takes the index of the dead
   * ends, which move up.
   */
  public RuleModel cutOff() {
    List<Cause> more = new ArrayList<>(causes);
    more.add(
        deadEndCause(), new Cause("left out as unlikely", span(), Cause.Kind.PRUNED, List.of()));
    return new RuleModel(slots, starts, deaths, rules, more, deadEndsFail);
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
