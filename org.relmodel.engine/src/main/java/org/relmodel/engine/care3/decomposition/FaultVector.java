package org.relmodel.engine.care3.decomposition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relmodel.engine.care3.stages.Stage;

/**
 * The number of modules lost in each stage.
 *
 * @param isOperational whether the fault tree leaves the system working
 * @param pStar its probability under perfect handling
 * @param q the probability of a coverage failure in this vector; 0 unless it is operational
 */
public record FaultVector(List<Integer> lost, boolean isOperational, double pStar, double q) {
  /** The maximum number of vectors that are listed. */
  public static final int MAX_LISTED = 2000;

  public FaultVector {
    lost = List.copyOf(lost);
  }

  /**
   * The operational vectors and the failed ones that are one fault away from them, the fewest
   * faults first.
   */
  static List<FaultVector> list(List<Stage> stages, SystemTree tree) {
    List<List<Integer>> found = new ArrayList<>(List.of(Collections.nCopies(stages.size(), 0)));
    Set<List<Integer>> seen = new HashSet<>(found);
    List<FaultVector> vectors = new ArrayList<>();
    while (vectors.size() < Math.min(MAX_LISTED, found.size())) {
      List<Integer> lost = found.get(vectors.size());
      boolean isOperational = tree.isOperational(lost);
      vectors.add(new FaultVector(lost, isOperational, 0, 0));
      for (int stage = 0;
          stage < stages.size() && isOperational && found.size() < MAX_LISTED;
          stage++) {
        List<Integer> next = new ArrayList<>(lost);
        next.set(stage, lost.get(stage) + 1);
        if (lost.get(stage) < stages.get(stage).modules() && seen.add(next)) {
          found.add(next);
        }
      }
    }
    return vectors;
  }

  /** Its probability, given the distribution of the number of lost modules in each stage. */
  double chance(List<double[]> distributions) {
    double product = 1;
    for (int stage = 0; stage < lost.size(); stage++) {
      product *= distributions.get(stage)[lost.get(stage)];
    }
    return product;
  }

  /** The part of the given risks that belongs to this vector. */
  double partOf(List<CoverageRisk> risks, List<double[]> distributions) {
    double chance = isOperational ? chance(distributions) : 0;
    double sum = 0;
    for (CoverageRisk risk : chance > 0 ? risks : List.<CoverageRisk>of()) {
      boolean isSingle = risk.first() == risk.second();
      int row = lost.get(risk.first());
      int column = isSingle ? 0 : lost.get(risk.second());
      double others = chance / distributions.get(risk.first())[row];
      others /= isSingle ? 1 : distributions.get(risk.second())[column];
      sum +=
          risk.formula() == CoverageRisk.Formula.CORRECTED
              ? 0
              : others * risk.byLost()[row][column];
    }
    return sum;
  }
}
