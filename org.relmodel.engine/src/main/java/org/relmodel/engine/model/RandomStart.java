package org.relmodel.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;

/**
 * The joint start distribution of some slots, which is independent of the other slots.
 *
 * @param outcomes distinct values for those slots, whose probabilities add up to 1
 */
public record RandomStart(List<Integer> slots, List<StartState> outcomes) {
  private static final int MAX_STARTS = 20_000;

  /**
   * The model with one start state for each combination of the outcomes of some random starts.
   *
   * @throws LimitException if there are too many combinations
   */
  public static RuleModel applyAll(List<RandomStart> randomStarts, RuleModel model) {
    List<StartState> starts = model.starts();
    for (RandomStart random : randomStarts) {
      checkStartCount((long) starts.size() * random.outcomes.size());
      starts =
          starts.stream()
              .flatMap(start -> random.outcomes.stream().map(it -> random.apply(start, it)))
              .toList();
    }
    return new RuleModel(
        model.slots(), starts, model.deaths(), model.rules(), model.causes(), model.deadEndsFail());
  }

  /** Throws {@link LimitException} for more start states than can be listed. */
  public static void checkStartCount(long starts) {
    if (starts > MAX_STARTS) {
      throw new LimitException(
          LimitException.Limit.SIZE,
          String.format(Locale.ROOT, "the model can start in more than %,d states", MAX_STARTS));
    }
  }

  private StartState apply(StartState start, StartState outcome) {
    List<Long> values = new ArrayList<>(start.values());
    IntStream.range(0, slots.size())
        .forEach(at -> values.set(slots.get(at), outcome.values().get(at)));
    return new StartState(values, start.probability().multiply(outcome.probability()));
  }
}
