package org.relmodel.engine.reduce;

import java.util.OptionalInt;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.LikelyExplorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solve.Sojourns;
import org.relmodel.engine.symmetry.Symmetry;

/** The likeliest states of a model as it is written, for those who look at single states. */
public final class Likeliest {
  private Likeliest() {}

  /**
   * About so many of them, or fewer if there are many rules. The graph may be {@linkplain
   * StateGraph#isCutOff cut off}.
   */
  public static StateGraph of(RuleModel model, double time, int states, Monitor monitor) {
    ExploreOptions options =
        new ExploreOptions(
            true, OptionalInt.of(model.starts().size() + Policy.scaled(states, model)), 1);
    LikelyExplorer search = new LikelyExplorer(model, Symmetry.NONE, options, monitor);
    while (!search.isWhole() && search.hasRoom() && !search.isTired()) {
      search.weigh(Sojourns.of(search.graph(), time, monitor), time);
      search.grow(0);
    }
    return search.graph();
  }
}
