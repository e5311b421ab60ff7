package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Rational;

/**
 * All that a report tells of one file.
 *
 * @param curves for some of the points, answers at many times; none for a simulation, which has its
 *     own
 * @param detailed the answers that are looked into: one for each run, at the first point and the
 *     last time
 */
public record Study(
    ModelFile file,
    List<Answer> answers,
    List<List<Answer>> curves,
    List<Answer> detailed,
    List<FaultCoverage> coverage,
    List<Detectors> detections) {
  /** More curves than this cannot be told apart. */
  public static final int MAX_CURVES = 8;

  /**
   * For each detector of a DETECTION, its share of the coverage with no spare checked, with one,
   * and with two.
   */
  public record Detectors(String name, Map<String, List<Rational>> shares) {}

  /** So many of some items, evenly spread, with the first and the last. */
  public static <T> List<T> spread(List<T> items) {
    return items.size() <= MAX_CURVES
        ? items
        : IntStream.range(0, MAX_CURVES)
            .mapToObj(at -> items.get(at * (items.size() - 1) / (MAX_CURVES - 1)))
            .toList();
  }

  public boolean isSimulated() {
    return answers.get(0).sampled().isPresent();
  }
}
