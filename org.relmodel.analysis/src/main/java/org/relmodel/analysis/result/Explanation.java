package org.relmodel.analysis.result;

import java.util.List;
import org.relmodel.analysis.source.Place;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.paths.LikeliestPaths;

/**
 * Why an answer is what it is.
 *
 * @param names those of the numbers that make up a state
 * @param paths the likeliest first
 * @param excerpt the state graph, or its likeliest part
 */
public record Explanation(
    List<String> names, List<Path> paths, Sensitivity sensitivity, GraphExcerpt excerpt) {
  /** One transition: where its rule stands, and the state that it leads to. */
  public record Step(Place place, String rule, String change, List<Long> state) {}

  /** As {@link LikeliestPaths.Path}. */
  public record Path(
      List<Long> start, List<Step> steps, Answer.Share end, long count, boolean isLowerBound) {
    public Probability probability() {
      return end.probability();
    }
  }

  /** The probability of all the paths together. */
  public Probability covered() {
    return paths.stream().map(Path::probability).reduce(Probability.exactly(0), Probability::plus);
  }
}
