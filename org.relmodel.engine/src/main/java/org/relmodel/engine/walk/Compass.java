package org.relmodel.engine.walk;

import java.util.Arrays;
import java.util.List;
import org.relmodel.engine.explore.Graph;

/**
 * Follows one mission through the sketches of a guide. Beyond the edge of one, it stays at the last
 * node.
 */
final class Compass {
  private final Guide guide;
  private final int[] nodes;
  private final double[] chances;
  private final double[] slopes;

  Compass(Guide guide) {
    this.guide = guide;
    nodes = new int[guide.sketches.size()];
    chances = new double[nodes.length];
    slopes = new double[nodes.length];
  }

  void start(int start) {
    System.arraycopy(guide.startNodes[start], 0, nodes, 0, nodes.length);
  }

  void follow(Situation here, Move move) {
    int[] bearings = bearings(here, move);
    for (int at = 0; at < bearings.length; at += 2) {
      nodes[bearings[at]] = bearings[at + 1];
    }
  }

  /**
   * Fills in the prospect after each move, with a part of the mission left, and gives the present
   * one.
   */
  double look(Situation here, double left, double[] prospects) {
    for (int sketch = 0; sketch < nodes.length; sketch++) {
      chances[sketch] = Math.min(1, guide.prospects[sketch].of(nodes[sketch], left));
      slopes[sketch] = 0;
    }
    double present = guide.tree.chance(chances);
    guide.tree.addSlopes(chances, 1, slopes);
    for (int index = 0; index < here.moves.length; index++) {
      Move move = here.moves[index];
      prospects[index] =
          guide.floor
              + (move.firing.cause == Graph.ALIVE ? after(bearings(here, move), present, left) : 1);
    }
    return guide.floor + present;
  }

  /** The tree is linear in each sketch, and a move seldom changes more than one. */
  private double after(int[] bearings, double present, double left) {
    double lost = 0;
    double gained = 0;
    for (int at = 0; at < bearings.length; at += 2) {
      int sketch = bearings[at];
      lost += slopes[sketch] * chances[sketch];
      gained += slopes[sketch] * guide.prospects[sketch].of(bearings[at + 1], left);
    }
    return Math.min(1, Math.max(0, present - lost) + gained);
  }

  /** Each sketch that knows where a move leads, and then that node. */
  private int[] bearings(Situation here, Move move) {
    if (move.bearings == null) {
      long[] destination = move.firing.destination(here.state);
      move.bearings =
          move.firing
              .slots()
              .boxed()
              .flatMap(slot -> guide.bySlot.getOrDefault(slot, List.of()).stream())
              .distinct()
              .map(sketch -> new int[] {sketch, guide.sketches.get(sketch).locate(destination)})
              .filter(it -> it[1] != Sketch.UNKNOWN)
              .flatMapToInt(Arrays::stream)
              .toArray();
    }
    return move.bearings;
  }
}
