package org.relmodel.dsl.analysis;

import java.util.List;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Solution;

/**
 * The probability of failure by one mission time, under one choice of settings.
 *
 * @param states how many states the solver was given
 * @param causes each DEATHIF in source order, then the states with no way out if there are any
 */
public record Answer(Settings parameters, Solution solution, int states, List<Share> causes) {
  /** What one cause contributes. */
  public record Share(Cause cause, int line, Probability probability) {}

  public Answer {
    causes = List.copyOf(causes);
  }
}
