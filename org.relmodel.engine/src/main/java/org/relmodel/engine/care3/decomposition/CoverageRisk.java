package org.relmodel.engine.care3.decomposition;

import java.util.List;

/**
 * The joint probability of one kind of coverage failure in the last time step and the numbers of
 * modules lost in the one or two stages that it involves.
 *
 * @param cause its index among the causes
 * @param byLost by the number lost in the first stage, and then in the second. For a single stage,
 *     the second is the first, and each row has one entry.
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
record CoverageRisk(int cause, Formula formula, int first, int second, double[][] byLost) {
  /**
   * Which formula a risk belongs to. The CARE III report's printed formula counts the module of a
   * transient that meets a non-benign partner as lost, and so drops that pair where the loss would
   * exhaust the system. The corrected formula does not.
   */
  enum Formula {
    PRINTED,
    CORRECTED,
    BOTH
  }

  static CoverageRisk none(
      int cause, Formula formula, int first, int second, List<StageModule> modules) {
    int columns = first == second ? 1 : modules.get(second).stage.modules() + 1;
    return new CoverageRisk(
        cause, formula, first, second, new double[modules.get(first).stage.modules() + 1][columns]);
  }

  /**
   * Adds a weighted table of the losses among the other modules, shifted by one for each of the two
   * faulty modules that counts as lost.
   */
  void add(double weight, double[][] others, int firstLost, int secondLost) {
    int rowShift = first == second ? firstLost + secondLost : firstLost;
    int columnShift = first == second ? 0 : secondLost;
    for (int row = 0; row < others.length && weight != 0; row++) {
      for (int column = 0; column < others[row].length; column++) {
        byLost[row + rowShift][column + columnShift] += weight * others[row][column];
      }
    }
  }
}
