package org.relmodel.dsl.analysis;

import java.util.List;

/**
 * As much of a state graph as can be drawn.
 *
 * @param isWhole if not, it has the states of the likeliest paths
 */
public record Excerpt(List<Node> nodes, List<Edge> edges, boolean isWhole) {
  static final Excerpt NONE = new Excerpt(List.of(), List.of(), false);

  /** What kind of state a node is. */
  public enum Role {
    START,
    LIVE,
    DEAD
  }

  /** A live state, or all the deaths of one cause, with the lines of its label. */
  public record Node(List<String> label, Role role) {}

  /**
   * A transition between two of the nodes, and whether the likeliest path takes it. With the line
   * 0, it stands for the middle of a long path.
   */
  public record Edge(int from, int to, int line, String rate, boolean isLikeliest) {}
}
