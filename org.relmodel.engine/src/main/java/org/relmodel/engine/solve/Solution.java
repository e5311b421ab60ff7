package org.relmodel.engine.solve;

import java.util.List;

/**
 * The answer for one mission time.
 *
 * @param causes the probability of each of the model's causes, in their order
 * @param method the one that ran; never {@link Method#AUTO}
 * @param steps how many matrix-vector products it took
 */
public record Solution(
    double time,
    Probability unreliability,
    List<Probability> causes,
    Guarantee guarantee,
    Method method,
    long steps) {

  public Solution {
    causes = List.copyOf(causes);
  }
}
