package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.model.Span;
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
    List<String> names, List<Path> paths, Sensitivity sensitivity, Excerpt excerpt) {
  /** One transition: where its rule stands, and the state that it leads to. */
  public record Step(Span span, int line, String rule, String change, List<Long> state) {}

  /** As {@link LikeliestPaths.Path}. */
  public record Path(List<Long> start, List<Step> steps, Answer.Share end, boolean isLeast) {
    private static final int MAX_TOLD = 16;

    /**
     * The steps; of a long path, those at its ends, and between them one with no line that counts
     * the rest.
     */
    public List<Step> told() {
      if (steps.isEmpty()) {
        return List.of(remark("failed from the start"));
      } else if (steps.size() <= MAX_TOLD) {
        return steps;
      }
      Step gap = remark(Prose.count(steps.size() - MAX_TOLD + 2L, "more step"));
      return Stream.of(
              steps.subList(0, MAX_TOLD / 2 - 1),
              List.of(gap),
              steps.subList(steps.size() - MAX_TOLD / 2 + 1, steps.size()))
          .flatMap(List::stream)
          .toList();
    }

    private static Step remark(String text) {
      return new Step(new Span(0, 0), 0, "", text, List.of());
    }

    public Probability probability() {
      return end.probability();
    }

    public String figure() {
      return isLeast
          ? "> " + Figures.lower(probability(), 3)
          : Figures.certainOrLimit(probability(), 4);
    }

    public String share(Probability total) {
      return Explanation.share(probability(), isLeast, total);
    }
  }

  /** The probability of all the paths together. */
  public Probability covered() {
    return paths.stream().map(Path::probability).reduce(Probability.exactly(0), Probability::plus);
  }

  /** A sentence on how much of the answer that is. */
  public String coverage(Probability total) {
    return paths.isEmpty()
        ? (total.upper() == 0 ? "No path leads to failure." : "No path to failure was found.")
        : "%s %s of the answer."
            .formatted(
                paths.size() == 1 ? "This path covers" : "These " + paths.size() + " paths cover",
                share(covered(), paths.stream().anyMatch(Path::isLeast), total));
  }

  private static String share(Probability part, boolean isLeast, Probability total) {
    return isLeast
        ? String.format(
            Locale.ROOT,
            "at least %.1f%%",
            Math.floor(Math.min(1, part.lower() / total.upper()) * 1000) / 10)
        : Figures.share(part, total);
  }
}
