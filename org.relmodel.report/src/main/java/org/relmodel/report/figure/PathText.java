package org.relmodel.report.figure;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;

/** The words and figures for the likeliest paths to failure. */
public final class PathText {
  private static final int MAX_STEPS_SHOWN = 16;
  private static final long MAX_COUNT_SHOWN = 1_000_000_000;

  /** A step of a path; or, without a place, a remark in place of steps. */
  public record Row(Optional<Place> place, String rule, String change) {}

  private PathText() {}

  /** The steps; of a long path, those at its ends, and between them a count of the rest. */
  public static List<Row> rows(Explanation.Path path) {
    List<Row> all =
        path.steps().stream()
            .map(it -> new Row(Optional.of(it.place()), it.rule(), it.change()))
            .toList();
    if (all.isEmpty()) {
      return List.of(remark("failed from the start"));
    } else if (all.size() <= MAX_STEPS_SHOWN) {
      return all;
    }
    int atEachEnd = MAX_STEPS_SHOWN / 2 - 1;
    Row gap = remark(Prose.count(all.size() - 2L * atEachEnd, "more step"));
    return Stream.of(
            all.subList(0, atEachEnd),
            List.of(gap),
            all.subList(all.size() - atEachEnd, all.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static Row remark(String text) {
    return new Row(Optional.empty(), "", text);
  }

  /** As {@code , with 5 more like it}, if it stands for several paths. */
  public static String merged(Explanation.Path path) {
    return path.count() == 1
        ? ""
        : path.count() > MAX_COUNT_SHOWN
            ? ", with very many more like it"
            : String.format(
                Locale.ROOT,
                ", with %s%,d more like it",
                path.isLowerBound() ? "at least " : "",
                path.count() - 1);
  }

  public static String figure(Explanation.Path path) {
    return path.isLowerBound()
        ? "> " + Decimals.lower(path.probability(), 3)
        : Decimals.certainOrLimit(path.probability(), 4);
  }

  public static String share(Explanation.Path path, Probability total) {
    return share(path.probability(), path.isLowerBound(), total);
  }

  /** A sentence on how much of the answer the paths make up together. */
  public static String coverage(Explanation explanation, Probability total) {
    List<Explanation.Path> paths = explanation.paths();
    if (paths.isEmpty()) {
      return total.upper() == 0 ? "No path leads to failure." : "No path to failure was found.";
    }
    return "%s %s of the answer.%s"
        .formatted(
            paths.size() == 1 ? "This path covers" : "These " + paths.size() + " paths cover",
            share(
                explanation.covered(),
                paths.stream().anyMatch(Explanation.Path::isLowerBound),
                total),
            paths.stream().anyMatch(it -> it.count() > 1)
                ? " A figure includes the like paths, which differ only by symmetry or in order."
                : "");
  }

  private static String share(Probability part, boolean isLowerBound, Probability total) {
    return isLowerBound
        ? String.format(
            Locale.ROOT,
            "at least %.1f%%",
            Math.floor(Math.min(1, part.lower() / total.upper()) * 1000) / 10)
        : Figures.share(part, total);
  }
}
