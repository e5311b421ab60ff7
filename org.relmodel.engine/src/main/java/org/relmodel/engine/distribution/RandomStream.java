package org.relmodel.engine.distribution;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers. Each mission has a stream of its own, which depends only on the seed and on its
 * number, so any thread can run it, and it can be run again alone.
 */
public final class RandomStream implements UniformRandomProvider {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /**
   * A generator that is reseeded in place. If each mission allocated a new one, the garbage
   * collector would soon pack those of all threads into the same cache lines.
   */
  private static final class Stream extends XoRoShiRo128PlusPlus {
    Stream() {
      super(0, 1);
    }

    void restart(long first, long second) {
      state0 = first;
      state1 = second;
    }
  }

  private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);
  private final ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(this);
  private final long key;
  private final Stream stream = new Stream();
  private long drawCount;

  public RandomStream(long seed) {
    key = mix(seed + GOLDEN_RATIO);
    beginMission(0);
  }

  /** Seeds the stream with two outputs of SplitMix that no other mission has. */
  public void beginMission(long number) {
    long first = key + (2 * number + 1) * GOLDEN_RATIO;
    stream.restart(mix(first), mix(first + GOLDEN_RATIO));
  }

  /**
   * SplitMix's output, which is Stafford's thirteenth mixer. No library offers it without
   * allocating an object.
   */
  private static long mix(long state) {
    long once = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    long twice = (once ^ (once >>> 27)) * 0x94D049BB133111EBL;
    return twice ^ (twice >>> 31);
  }

  @Override
  public long nextLong() {
    drawCount++;
    return stream.nextLong();
  }

  /**
   * The number of 64-bit values drawn so far. It tells whether a computation has used random
   * numbers.
   */
  public long drawCount() {
    return drawCount;
  }

  /** An exponential variate with the mean 1. */
  public double exponential() {
    return exponential.sample();
  }

  double normal() {
    return normal.sample();
  }

  /** An index, with a probability in proportion to its weight. Some weight must be positive. */
  public int choose(double[] weights, double total) {
    double left = nextDouble() * total;
    int chosen = 0;
    for (int at = 0; at < weights.length && left >= 0; at++) {
      chosen = weights[at] > 0 ? at : chosen;
      left -= weights[at];
    }
    return chosen;
  }
}
