package org.relmodel.engine.simulation;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * Accumulates the statistics and the histogram of recorded numbers in constant memory. The mean and
 * the variance are updated by the formulas of Chan, Golub and LeVeque, without cancellation. Counts
 * are kept in bins whose width is a power of ten, and grows with the range.
 */
final class RecordStatistics {
  private static final int MAX_FINE_BINS = 2000;
  private static final int MAX_BINS = 20;

  /** Bin indices stay below this, so that rounding errors are far smaller than a bin. */
  private static final double MAX_INDEX = 1e9;

  /** Keeps 0.3 in the bin that begins there. */
  private static final double ROUNDING_MARGIN = 1e-6;

  private static final int MIN_EXPONENT = -290;

  private Map<Long, long[]> bins = new HashMap<>();
  private int exponent = MIN_EXPONENT;
  private double width = Math.pow(10, MIN_EXPONENT);
  private long count;
  private double mean;
  private double squares;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  void add(double value) {
    mergeMoments(1, value, 0, value, value);
    countIn(bins, index(value), 1);
  }

  /**
   * Merges other statistics into these. Their bins may be coarsened, so they must not be used
   * again.
   */
  void add(RecordStatistics other) {
    if (other.count > 0) {
      mergeMoments(other.count, other.mean, other.squares, other.least, other.greatest);
      other.coarsenTo(exponent);
      other.bins.forEach((index, tally) -> countIn(bins, index, tally[0]));
    }
  }

  private void mergeMoments(long more, double itsMean, double itsSquares, double low, double high) {
    double gap = itsMean - mean;
    double share = (double) more / (count + more);
    squares += itsSquares + gap * (gap * count * share);
    mean += gap * share;
    count += more;
    least = Math.min(least, low);
    greatest = Math.max(greatest, high);
    double needed =
        Math.max(
            greatest / MAX_FINE_BINS - least / MAX_FINE_BINS,
            Math.max(-least, greatest) / MAX_INDEX);
    if (needed > width) {
      coarsenTo((int) Math.ceil(Math.log10(needed)));
    }
  }

  private void coarsenTo(int wider) {
    if (wider > exponent) {
      bins = regrouped((long) Math.pow(10, Math.min(18, wider - exponent)));
      exponent = wider;
      width = Math.pow(10, wider);
    }
  }

  private Map<Long, long[]> regrouped(long factor) {
    Map<Long, long[]> wider = new HashMap<>();
    bins.forEach((index, tally) -> countIn(wider, Math.floorDiv(index, factor), tally[0]));
    return wider;
  }

  private static void countIn(Map<Long, long[]> bins, long index, long more) {
    bins.computeIfAbsent(index, unused -> new long[1])[0] += more;
  }

  private long index(double value) {
    return (long) Math.floor(value / width + ROUNDING_MARGIN);
  }

  RecordSummary summary(String name) {
    double deviation = count > 1 ? Math.sqrt(squares / (count - 1)) : Double.NaN;
    return new RecordSummary(
        name,
        count,
        count > 0 ? mean : Double.NaN,
        deviation,
        least,
        greatest,
        count > 0 && least < greatest ? histogram() : List.of());
  }

  /**
   * The histogram with the narrowest bins of 1, 2 or 5 times a power of ten that are few enough,
   * and no narrower than the spacing of the numbers.
   */
  private List<RecordSummary.Bin> histogram() {
    long first = Collections.min(bins.keySet());
    long last = Collections.max(bins.keySet());
    long step =
        bins.keySet().stream().reduce(0L, (common, it) -> ArithmeticUtils.gcd(common, it - first));
    long factor =
        LongStream.iterate(1, it -> 10 * it)
            .limit(6)
            .flatMap(it -> LongStream.of(it, 2 * it, 5 * it))
            .filter(
                it -> it >= step && Math.floorDiv(last, it) - Math.floorDiv(first, it) < MAX_BINS)
            .findFirst()
            .orElseThrow();
    Map<Long, long[]> wide = regrouped(factor);
    return LongStream.rangeClosed(Math.floorDiv(first, factor), Math.floorDiv(last, factor))
        .mapToObj(
            at ->
                new RecordSummary.Bin(
                    edge(at * factor),
                    edge((at + 1) * factor),
                    wide.getOrDefault(at, new long[1])[0]))
        .toList();
  }

  private double edge(long index) {
    return BigDecimal.valueOf(index).scaleByPowerOfTen(exponent).doubleValue();
  }
}
