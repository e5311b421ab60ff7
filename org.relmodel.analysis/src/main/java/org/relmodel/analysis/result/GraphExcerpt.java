package org.relmodel.analysis.result;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.Place;

/**
 * As much of a state graph as can be drawn.
 *
 * @param isWhole if not, it has the states of the likeliest paths
 * @param isLumped whether each state stands for all that are symmetric to it
 */
public record GraphExcerpt(List<Node> nodes, List<Edge> edges, boolean isWhole, boolean isLumped) {
  public static final GraphExcerpt NONE = new GraphExcerpt(List.of(), List.of(), false, false);

  /** What kind of state a node is. */
  public enum Role {
    START,
    LIVE,
    DEAD
  }

  /** A live state, or all the deaths of one cause, with the lines of its label. */
  public record Node(List<String> label, Role role) {}

  /**
   * A transition between two of the nodes, and whether the likeliest path takes it. Without the
   * place of a rule, it stands for the middle of a long path.
   */
  public record Edge(int from, int to, Optional<Place> rule, String rate, boolean isLikeliest) {}
}
