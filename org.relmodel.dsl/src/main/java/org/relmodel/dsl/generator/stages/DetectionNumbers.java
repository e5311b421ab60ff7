package org.relmodel.dsl.generator.stages;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.detection.Detection;
import org.relmodel.engine.care2.detection.Detector;
import org.relmodel.engine.expr.Rational;

/**
 * The parameters of one DETECTION, from which its coverage is computed. Results are cached, since
 * most edits and sweeps leave them as they are.
 */
record DetectionNumbers(List<Detector> detectors, double spareCheck, double spareCheckTime) {
  /** Fewer digits than the integrals give, so that a coverage of exactly 1 is rounded to 1. */
  private static final MathContext DIGITS = new MathContext(13);

  private record SharesKey(DetectionNumbers numbers, int sparesChecked) {}

  /**
   * A {@link Detection} keeps its context, so one run must not be given that of a cancelled run.
   */
  private record DetectionKey(DetectionNumbers numbers, RunContext context) {}

  private static final Cache<DetectionKey, Detection> DETECTIONS =
      CacheBuilder.newBuilder().maximumSize(16).build();
  private static final Cache<SharesKey, List<Double>> SHARES =
      CacheBuilder.newBuilder().maximumSize(1000).build();

  /**
   * The coverage, or one detector's share of it.
   *
   * @throws LimitException if the periods have too long a common cycle
   */
  Rational covered(int sparesChecked, OptionalInt detector, RunContext context) {
    List<Double> shares =
        cached(
            SHARES,
            new SharesKey(this, sparesChecked),
            () -> {
              Detection detection =
                  cached(
                      DETECTIONS,
                      new DetectionKey(this, context),
                      () -> new Detection(detectors, spareCheck, spareCheckTime, context));
              return IntStream.range(0, detectors.size())
                  .mapToObj(at -> detection.share(at, sparesChecked))
                  .toList();
            });
    double value =
        detector.isPresent()
            ? shares.get(detector.getAsInt())
            : shares.stream().mapToDouble(it -> it).sum();
    // A coverage that is only rounded to 1 would hide every uncovered fault.
    double upperLimit = isCertain(sparesChecked) ? 1 : 1 - Detection.ERROR;
    return Rational.of(new BigDecimal(Math.min(upperLimit, value)).round(DIGITS));
  }

  private boolean isCertain(int sparesChecked) {
    return (sparesChecked == 0 || spareCheck == 1)
        && detectors.stream().anyMatch(it -> it.detect().chance() == 1)
        && detectors.stream().allMatch(it -> it.alwaysRecovers(sparesChecked * spareCheckTime));
  }

  private static <K, V> V cached(Cache<K, V> cache, K key, Supplier<V> compute) {
    V known = cache.getIfPresent(key);
    V value = known == null ? compute.get() : known;
    cache.put(key, value);
    return value;
  }
}
