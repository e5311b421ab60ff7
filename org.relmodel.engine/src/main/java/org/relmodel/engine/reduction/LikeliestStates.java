package org.relmodel.engine.reduction;

import java.util.OptionalInt;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.BestFirstExplorer;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.sensitivity.SojournTimes;

/** Explores the likeliest states of a model, for callers that inspect individual states. */
public final class LikeliestStates {
  private LikeliestStates() {}

  /**
   * A graph of about the given number of states, or fewer if there are many rules. The graph may be
   * {@linkplain StateGraph#isCutOff cut off}.
   */
  public static StateGraph of(
      RuleModel model, Symmetry symmetry, double time, int states, RunContext context) {
    ExploreOptions options =
        new ExploreOptions(
            true,
            OptionalInt.of(
                model.starts().size() + ReductionPolicy.scaled(states, model.rules().size())),
            1,
            context.memory());
    BestFirstExplorer search = new BestFirstExplorer(model, symmetry, options, context);
    while (!search.isWhole() && search.hasRoom() && !search.isOutOfTime()) {
      search.weigh(SojournTimes.of(search.graph(), time, context), time);
      search.grow(0);
    }
    return search.graph();
  }
}
