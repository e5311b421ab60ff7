package org.relmodel.engine.simulation.guide;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Follows one mission through the sketches of a guide. Beyond the edge of one, it stays at the last
 * place.
 */
public final class GuideTracker {
  private final Guide guide;
  private final int[] places;
  private final double[] chances;
  private final double[] slopes;
  private final IntToDoubleFunction agesNow;
  private final IntToDoubleFunction agesThen = this::ageThen;

  /** What {@link #agesThen} speaks of: so much later, just after this rule has fired. */
  private double delay;

  private int fired;

  /** {@code ages} gives the age of a rule's clock, or NaN if it is not running. */
  public GuideTracker(Guide guide, IntToDoubleFunction ages) {
    this.guide = guide;
    agesNow = ages;
    places = new int[guide.sketches.size()];
    chances = new double[places.length];
    slopes = new double[places.length];
  }

  public void start(int start) {
    System.arraycopy(guide.startPlaces[start], 0, places, 0, places.length);
  }

  public void follow(VisitedState here, Move move) {
    int[] bearings = bearings(here, move);
    for (int at = 0; at < bearings.length; at += 2) {
      places[bearings[at]] = bearings[at + 1];
    }
  }

  /**
   * Fills in the prospect after each move, were it made after a delay and with a part of the
   * mission left then. Gives the prospect of the state itself at that time.
   */
  public double look(VisitedState here, double after, double left, double[] prospects) {
    delay = after;
    fired = RuleMission.NONE;
    for (int sketch = 0; sketch < places.length; sketch++) {
      chances[sketch] = Math.min(1, guide.chains[sketch].chance(places[sketch], agesThen, left));
      slopes[sketch] = 0;
    }
    double present = guide.tree.chance(chances);
    guide.tree.addSlopes(chances, 1, slopes);
    for (int index = 0; index < here.moves.length; index++) {
      Move move = here.moves[index];
      fired = move.firing.rule;
      prospects[index] =
          guide.floor
              + (move.firing.cause == Graph.ALIVE ? after(bearings(here, move), present, left) : 1);
    }
    return guide.floor + present;
  }

  private double ageThen(int rule) {
    double age = agesNow.applyAsDouble(rule);
    return rule == fired || Double.isNaN(age) ? 0 : age + delay;
  }

  /**
   * The time within which the ages of the running clocks may change the prospect after some move
   * altogether; infinite if none depends on them.
   */
  public double ageingTime(VisitedState here) {
    double time = Double.POSITIVE_INFINITY;
    for (int index = 0; index < here.moves.length && here.timed.length > 0; index++) {
      Move move = here.moves[index];
      int[] bearings = bearings(here, move);
      for (int at = 0; at < bearings.length; at += 2) {
        for (AgeGrid.Axis axis : guide.chains[bearings[at]].axes(bearings[at + 1])) {
          double age = agesNow.applyAsDouble(axis.rule());
          if (axis.rule() != move.firing.rule && !Double.isNaN(age)) {
            time = Math.min(time, Math.max(age, axis.median()));
          }
        }
      }
    }
    return time;
  }

  /** The tree is linear in each sketch, and a move seldom changes more than one. */
  private double after(int[] bearings, double present, double left) {
    double lost = 0;
    double gained = 0;
    for (int at = 0; at < bearings.length; at += 2) {
      int sketch = bearings[at];
      lost += slopes[sketch] * chances[sketch];
      gained += slopes[sketch] * guide.chains[sketch].chance(bearings[at + 1], agesThen, left);
    }
    return Math.min(1, Math.max(0, present - lost) + gained);
  }

  /** Each sketch that knows where a move leads, and then that place. */
  private int[] bearings(VisitedState here, Move move) {
    if (move.bearings == null) {
      long[] destination = move.firing.destination(here.state);
      move.bearings =
          move.firing
              .slots()
              .boxed()
              .flatMap(slot -> guide.bySlot.getOrDefault(slot, List.of()).stream())
              .distinct()
              .map(sketch -> new int[] {sketch, guide.sketches.get(sketch).locate(destination)})
              .filter(it -> it[1] != SurrogateStates.UNKNOWN)
              .flatMapToInt(Arrays::stream)
              .toArray();
    }
    return move.bearings;
  }
}
