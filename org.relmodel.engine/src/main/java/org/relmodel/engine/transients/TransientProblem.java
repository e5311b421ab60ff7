package org.relmodel.engine.transients;

import java.util.List;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.solution.SolveOptions;

/** What a solver is given: a chain that can fail, and positive times in ascending order. */
public record TransientProblem(
    Chain chain, List<Double> times, double tolerance, RunContext context) {
  double truncation() {
    return SolveOptions.truncation(tolerance);
  }

  TransientProblem at(double time) {
    return at(List.of(time));
  }

  TransientProblem at(List<Double> others) {
    return new TransientProblem(chain, others, tolerance, context);
  }

  public double longestTime() {
    return times.get(times.size() - 1);
  }
}
