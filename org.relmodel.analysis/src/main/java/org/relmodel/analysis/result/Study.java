package org.relmodel.analysis.result;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.DetectorShares;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.NamedConstant;

/**
 * The data for a report on one model.
 *
 * @param curves for some of the points, answers at many times; none for a simulation, whose sample
 *     has its own curve
 * @param detailed the answers that are shown in detail: one for each run, at the first point and
 *     the last time
 * @param constants those of the first point
 */
public record Study(
    LoadedModel model,
    List<Answer> answers,
    List<List<Answer>> curves,
    List<Answer> detailed,
    List<NamedConstant> constants,
    List<FaultCoverage> coverage,
    List<DetectorShares> detections)
    implements Result {
  /** More curves than this cannot be told apart. */
  public static final int MAX_CURVES = 8;

  /**
   * At most {@link #MAX_CURVES} of the items, evenly spaced, including the first, the last and the
   * least reliable.
   */
  public static <T> List<T> spread(List<T> items, ToDoubleFunction<T> unreliability) {
    if (items.size() <= MAX_CURVES) {
      return items;
    }
    int last = items.size() - 1;
    int worst = items.indexOf(Collections.max(items, Comparator.comparingDouble(unreliability)));
    int spaced = worst == 0 || worst == last ? MAX_CURVES : MAX_CURVES - 1;
    return IntStream.concat(
            IntStream.range(0, spaced).map(at -> at * last / (spaced - 1)), IntStream.of(worst))
        .distinct()
        .sorted()
        .mapToObj(items::get)
        .toList();
  }

  /** For the points that get a curve, the answer at the last time. */
  public static List<Answer> drawn(List<Answer> answers) {
    // Where the time was sought, every point has the same unreliability, and the worst reaches it
    // first.
    return spread(
        lastOfEach(answers),
        it ->
            it.measure(Measure.Name.MISSION_TIME).isPresent()
                ? -it.solution().time()
                : it.solution().unreliability().upper());
  }

  /** The answers for each run and point. */
  public static List<List<Answer>> byPoint(List<Answer> answers) {
    return List.copyOf(
        answers.stream()
            .collect(Collectors.groupingBy(Answer::point, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** For each run and point, the answer at the last time. */
  public static List<Answer> lastOfEach(List<Answer> answers) {
    return byPoint(answers).stream()
        .map(
            it ->
                Collections.max(it, Comparator.comparingDouble(answer -> answer.solution().time())))
        .toList();
  }

  public boolean isSimulated() {
    return answers.get(0).sampled().isPresent();
  }
}
