package org.relmodel.engine.simulation.guide;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Tracks the state of one mission in each surrogate of a guide. When the mission leaves the states
 * of a surrogate, the last state that the surrogate has is kept.
 */
public final class GuideTracker {
  private final Guide guide;
  private final int[] stateIds;
  private final double[] chances;
  private final double[] slopes;
  private final IntToDoubleFunction agesNow;
  private final IntToDoubleFunction agesThen = this::ageThen;

  /**
   * {@link #agesThen} gives the ages after this delay, just after the rule {@link #fired} has
   * fired.
   */
  private double delay;

  private int fired;

  /** {@code ages} gives the age of a rule's clock, or NaN if it is not running. */
  public GuideTracker(Guide guide, IntToDoubleFunction ages) {
    this.guide = guide;
    agesNow = ages;
    stateIds = new int[guide.surrogates.size()];
    chances = new double[stateIds.length];
    slopes = new double[stateIds.length];
  }

  public void start(int start) {
    System.arraycopy(guide.startStateIds[start], 0, stateIds, 0, stateIds.length);
  }

  public void follow(VisitedState current, Move move) {
    int[] surrogateTargets = surrogateTargets(current, move);
    for (int at = 0; at < surrogateTargets.length; at += 2) {
      stateIds[surrogateTargets[at]] = surrogateTargets[at + 1];
    }
  }

  /**
   * Fills in the importance after each move, if it is made after the delay {@code after} with the
   * fraction {@code left} of the mission remaining. Returns the importance of the state itself at
   * that time.
   */
  public double evaluate(VisitedState current, double after, double left, double[] importances) {
    delay = after;
    fired = RuleMission.NONE;
    for (int surrogate = 0; surrogate < stateIds.length; surrogate++) {
      chances[surrogate] =
          Math.min(
              1, guide.chains[surrogate].failureProbability(stateIds[surrogate], agesThen, left));
      slopes[surrogate] = 0;
    }
    double present = guide.tree.probability(chances);
    guide.tree.addSlopes(chances, 1, slopes);
    for (int index = 0; index < current.moves.length; index++) {
      Move move = current.moves[index];
      fired = move.firing.rule;
      importances[index] =
          guide.floor
              + (move.firing.cause == Graph.ALIVE
                  ? after(surrogateTargets(current, move), present, left)
                  : 1);
    }
    return guide.floor + present;
  }

  private double ageThen(int rule) {
    double age = agesNow.applyAsDouble(rule);
    return rule == fired || Double.isNaN(age) ? 0 : age + delay;
  }

  /**
   * The time within which the ageing of the running clocks may completely change the importance
   * after some move; infinite if no importance depends on those ages.
   */
  public double ageingTime(VisitedState current) {
    double time = Double.POSITIVE_INFINITY;
    for (int index = 0; index < current.moves.length && current.timed.length > 0; index++) {
      Move move = current.moves[index];
      int[] surrogateTargets = surrogateTargets(current, move);
      for (int at = 0; at < surrogateTargets.length; at += 2) {
        for (AgeGrid.Axis axis :
            guide.chains[surrogateTargets[at]].axes(surrogateTargets[at + 1])) {
          double age = agesNow.applyAsDouble(axis.rule());
          if (axis.rule() != move.firing.rule && !Double.isNaN(age)) {
            time = Math.min(time, Math.max(age, axis.median()));
          }
        }
      }
    }
    return time;
  }

  /**
   * The importance after a move, to first order: the tree is linear in each surrogate, and a move
   * seldom changes more than one.
   */
  private double after(int[] surrogateTargets, double present, double left) {
    double lost = 0;
    double gained = 0;
    for (int at = 0; at < surrogateTargets.length; at += 2) {
      int surrogate = surrogateTargets[at];
      lost += slopes[surrogate] * chances[surrogate];
      gained +=
          slopes[surrogate]
              * guide.chains[surrogate].failureProbability(
                  surrogateTargets[at + 1], agesThen, left);
    }
    return Math.min(1, Math.max(0, present - lost) + gained);
  }

  /**
   * Pairs of numbers: each surrogate that has the destination of a move, then the id of the
   * destination in it.
   */
  private int[] surrogateTargets(VisitedState current, Move move) {
    if (move.surrogateTargets == null) {
      long[] destination = move.firing.destination(current.state);
      move.surrogateTargets =
          move.firing
              .slots()
              .boxed()
              .flatMap(slot -> guide.bySlot.getOrDefault(slot, List.of()).stream())
              .distinct()
              .map(
                  surrogate ->
                      new int[] {surrogate, guide.surrogates.get(surrogate).locate(destination)})
              .filter(it -> it[1] != SurrogateStates.UNKNOWN)
              .flatMapToInt(Arrays::stream)
              .toArray();
    }
    return move.surrogateTargets;
  }
}
