package org.relmodel.engine;

/**
 * Which reductions a model may get, and from what size on.
 *
 * @param small up to this many states, the full graph is solved as it is
 * @param splitAbove up to this many states, solving the whole is faster than solving its parts
 * @param pruneAbove likewise for pruning, at a hundred rules or fewer
 */
public record ReductionPolicy(boolean sorts, int small, double splitAbove, double pruneAbove) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  public static final ReductionPolicy NONE = new ReductionPolicy(false, 0, NEVER, NEVER);
  public static final ReductionPolicy STANDARD = new ReductionPolicy(true, 1000, 100_000, 400_000);

  /** Symmetry alone, at any size. */
  public static final ReductionPolicy LUMPING = new ReductionPolicy(true, 0, NEVER, NEVER);

  public boolean splits() {
    return splitAbove < NEVER;
  }

  public boolean prunes() {
    return pruneAbove < NEVER;
  }

  /**
   * Without splitting or pruning, since a method that is asked for by name needs one complete
   * graph.
   */
  public ReductionPolicy inOneGraph() {
    return new ReductionPolicy(sorts, small, NEVER, NEVER);
  }

  public ReductionPolicy withoutPruning() {
    return new ReductionPolicy(sorts, small, splitAbove, NEVER);
  }

  /** The same reductions, but only for a model of more than the given number of states. */
  public ReductionPolicy beyond(int states) {
    return new ReductionPolicy(sorts, Math.max(small, states), splitAbove, pruneAbove);
  }

  /** Lowers the threshold for splitting, if this policy splits at all. */
  public ReductionPolicy splittingAbove(double states) {
    return new ReductionPolicy(
        sorts, small, splits() ? Math.min(splitAbove, states) : NEVER, pruneAbove);
  }

  /** Lowers the threshold for pruning, if this policy prunes at all. */
  public ReductionPolicy pruningAbove(double states) {
    return new ReductionPolicy(
        sorts, small, splitAbove, prunes() ? Math.min(pruneAbove, states) : NEVER);
  }

  /**
   * Scales a number of states down for a model that has over a hundred rules to test in each state.
   */
  public static int scaled(double states, int rules) {
    return (int) (states * Math.min(1, 100.0 / (1 + rules)));
  }
}
