package org.relmodel.engine;

import java.util.Random;

/** Kinds of random chain, each of which is hard for some method in its own way. */
public enum Family {
  /** Rates spread over eleven powers of ten. */
  SCATTERED {
    @Override
    public Arcs draw(Random random, int size) {
      return Arcs.random(random, size, -6, 5);
    }
  },

  /** Failures and recoveries, with fast loops. */
  BIMODAL {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      for (int from = 0; from < size; from++) {
        for (int arc = random.nextInt(4); arc >= 0; arc--) {
          int to =
              arc == 0 ? from + 1 : Math.max(0, Math.min(size + 1, from + random.nextInt(-5, 4)));
          chain.add(from, to, random.nextInt(3) == 0 ? rate(random, 2, 4) : rate(random, -5, -3));
        }
      }
      return chain;
    }
  },

  /** A leaking clock, whose modes oscillate. */
  RING {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      double tick = rate(random, -2, 2);
      for (int from = 0; from < size; from++) {
        chain.add(from, (from + 1) % size, tick);
      }
      return chain.add(size - 1, size, tick * rate(random, -9, 0));
    }
  },

  /** A deep cause that a shallow one hides. */
  DRIFT {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      double step = rate(random, -3, 1);
      for (int from = 0; from < size; from++) {
        chain
            .add(from, from + 1, step)
            .add(from, Math.max(0, from - 1), step * rate(random, -2, 1));
      }
      return chain.add(0, size + 1, step * rate(random, -14, 0));
    }
  },

  /** Rare failures and quick repairs on a grid, whose elimination fills in. */
  REPAIRABLE {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      int width = random.nextInt(2, 9);
      for (int from = 0; from < size; from++) {
        chain.add(from, from + 1, rate(random, -4, -2));
        chain.add(from, Math.min(size + 1, from + width), rate(random, -5, -1));
        chain.add(from, Math.max(0, from - 1), rate(random, -1, 5));
        chain.add(from, Math.max(0, from - width), rate(random, -1, 5));
      }
      return chain;
    }
  },

  /** A sharp delay, each of whose stages may be interrupted by a quick recovery. */
  DELAY {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      double tick = rate(random, -3, 1);
      for (int from = 0; from < size; from += 2) {
        chain.add(from, Math.min(size, from + 2), tick);
        if (from + 1 < size) {
          chain.add(from, from + 1, rate(random, -5, -1)).add(from + 1, from, rate(random, 2, 7));
          chain.add(from + 1, size + 1, rate(random, -9, -3));
        }
      }
      return chain;
    }
  },

  /** Fast loops that hold all the probability, and are left only slowly. The start is in one. */
  LOOPS {
    @Override
    public Arcs draw(Random random, int size) {
      Arcs chain = new Arcs(size, 2);
      for (int from = 0; from < size; from++) {
        int first = from - from % 3;
        chain.add(
            from, from + 1 < Math.min(size, first + 3) ? from + 1 : first, rate(random, 3, 7));
        chain.add(from, Math.min(size + random.nextInt(2), first + 3), rate(random, -7, -2));
      }
      return chain;
    }
  };

  /** How many chains a property test draws of each kind. A long run raises it. */
  public static final int TRIALS = Integer.getInteger("relmodel.chains", 90);

  public abstract Arcs draw(Random random, int size);

  public static double rate(Random random, double leastExponent, double greatestExponent) {
    return Math.pow(10, random.nextDouble(leastExponent, greatestExponent));
  }
}
