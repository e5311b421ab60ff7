package org.relmodel.engine.law;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers. Each mission has a stream of its own, which depends only on the seed and on its
 * number, so any thread can run it, and it can be run again alone.
 */
public final class Dice implements UniformRandomProvider {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final ZigguratSampler exponential = ZigguratSampler.Exponential.of(this);
  private final ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(this);
  private final long key;
  private XoRoShiRo128PlusPlus stream;
  private long throwsMade;

  public Dice(long seed) {
    key = new SplittableRandom(seed).nextLong();
    stream = streamOf(key, 0);
  }

  public void beginMission(long number) {
    stream = streamOf(key, number);
  }

  /** Seeded by two outputs of SplitMix that no other mission has. */
  private static XoRoShiRo128PlusPlus streamOf(long key, long mission) {
    SplittableRandom seeds = new SplittableRandom(key + 2 * mission * GOLDEN_RATIO);
    return new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong());
  }

  @Override
  public long nextLong() {
    throwsMade++;
    return stream.nextLong();
  }

  /** It grows whenever chance has a part in something. */
  public long throwsMade() {
    return throwsMade;
  }

  /** With the mean 1. */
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
