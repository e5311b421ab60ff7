package org.relmodel.engine.care2.detection;

import java.util.List;

/** Impulses at the same instant, which share evenly the faults that several of them see. */
final class SimultaneousImpulses {
  private SimultaneousImpulses() {}

  /** The mean of one over the number that see a fault, given that one does beside these. */
  static double share(List<DetectionCurve> others) {
    double[] seeing = new double[others.size() + 1];
    seeing[0] = 1;
    for (DetectionCurve other : others) {
      for (int count = others.size(); count >= 0; count--) {
        seeing[count] =
            seeing[count] * (1 - other.chance())
                + (count > 0 ? seeing[count - 1] * other.chance() : 0);
      }
    }
    double share = 0;
    for (int count = 0; count < seeing.length; count++) {
      share += seeing[count] / (count + 1);
    }
    return share;
  }
}
