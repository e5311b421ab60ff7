package org.relmodel.engine.reduce;

import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solve.Method;

/**
 * Which reductions a model may get, and from what size on.
 *
 * @param small up to so many states, the full graph is solved as it is
 * @param splitAbove up to so many, the whole is solved sooner than its parts
 * @param pruneAbove likewise for pruning, at a hundred rules or fewer
 */
public record Policy(boolean sorts, int small, double splitAbove, double pruneAbove) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  public static final Policy NONE = new Policy(false, 0, NEVER, NEVER);
  public static final Policy STANDARD = new Policy(true, 1000, 100_000, 400_000);

  public boolean splits() {
    return splitAbove < NEVER;
  }

  public boolean prunes() {
    return pruneAbove < NEVER;
  }

  /** A method that was asked for by name gets one graph, with nothing left out. */
  public Policy suiting(Method method) {
    return method == Method.AUTO ? this : new Policy(sorts, small, NEVER, NEVER);
  }

  public Policy withoutPruning() {
    return new Policy(sorts, small, splitAbove, NEVER);
  }

  /** The same reductions, but only for a model of more than so many states. */
  public Policy beyond(int states) {
    return new Policy(sorts, Math.max(small, states), splitAbove, pruneAbove);
  }

  /** If it splits at all. */
  public Policy splittingAbove(double states) {
    return new Policy(sorts, small, splits() ? Math.min(splitAbove, states) : NEVER, pruneAbove);
  }

  /** If it prunes at all. */
  public Policy pruningAbove(double states) {
    return new Policy(sorts, small, splitAbove, prunes() ? Math.min(pruneAbove, states) : NEVER);
  }

  /** So many states of a model, or fewer if it has over a hundred rules to test in each. */
  static int scaled(double states, RuleModel model) {
    return (int) (states * Math.min(1, 100.0 / (1 + model.rules().size())));
  }
}
