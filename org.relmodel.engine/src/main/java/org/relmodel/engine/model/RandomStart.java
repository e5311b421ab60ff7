package org.relmodel.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;

/**
 * Some slots whose values at the start are left to chance, whatever the others have.
 *
 * @param outcomes distinct values for those slots, whose probabilities add up to 1
 */
public record RandomStart(List<Integer> slots, List<StartState> outcomes) {
  private static final int MAX_STARTS = 20_000;

  /**
   * A model with a start for each way that some draws can fall.
   *
   * @throws LimitException if there are too many
   */
  public static RuleModel applyAll(List<RandomStart> draws, RuleModel model) {
    List<StartState> starts = model.starts();
    for (RandomStart draw : draws) {
      requireFew((long) starts.size() * draw.outcomes.size());
      starts =
          starts.stream()
              .flatMap(start -> draw.outcomes.stream().map(it -> draw.apply(start, it)))
              .toList();
    }
    return new RuleModel(
        model.slots(), starts, model.deaths(), model.rules(), model.causes(), model.deadEndsFail());
  }

  /** Throws {@link LimitException} for more start states than can be listed. */
  public static void requireFew(long starts) {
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
