package org.relmodel.engine.care2.detection;

import java.util.List;

/**
 * Breaks ties between impulse detectors at the same instant: a fault that several of them detect is
 * shared equally among them.
 */
final class SimultaneousImpulses {
  private SimultaneousImpulses() {}

  /**
   * The expected value of 1/N, where N counts one detector that has found the fault and those of
   * the others that find it too.
   */
  static double share(List<DetectionCurve> others) {
    double[] byCount = new double[others.size() + 1];
    byCount[0] = 1;
    for (DetectionCurve other : others) {
      for (int count = others.size(); count >= 0; count--) {
        byCount[count] =
            byCount[count] * (1 - other.chance())
                + (count > 0 ? byCount[count - 1] * other.chance() : 0);
      }
    }
    double share = 0;
    for (int count = 0; count < byCount.length; count++) {
      share += byCount[count] / (count + 1);
    }
    return share;
  }
}
