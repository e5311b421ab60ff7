package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.care2.schemes.DualModeIntegral;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Solves the dual-mode groups in series by their integral, and combines the result with that of the
 * rest of the system.
 */
final class IntegratedGroups {
  /**
   * A group with more states is solved faster by its integral, though only the graph gives proved
   * bounds.
   */
  private static final double MAX_STATES = 20_000;

  final List<DualMode> groups;
  private final StageCauses causes;
  private final RunContext context;

  IntegratedGroups(StageSystem system, Method method, boolean reduces, RunContext context) {
    this.context = context;
    causes = new StageCauses(system, new CriticalPairs(system));
    groups =
        system.independentGroups().stream()
            .filter(
                it ->
                    method == Method.INTEGRAL
                        || (method == Method.AUTO && reduces && it.states() > MAX_STATES))
            .toList();
  }

  /** The probability that all the groups still work. */
  Probability survival(double time) {
    return groups.stream()
        .map(it -> new DualModeIntegral(it, context).survival(time))
        .reduce(Probability.exactly(1), Probability::and);
  }

  /** Adds the groups to a solution that was found without them. */
  Solution addTo(Solution rest) {
    Solution sum = rest;
    for (DualMode group : groups) {
      sum = add(group, sum);
    }
    return sum;
  }

  /**
   * Where both would have failed by the end, the intervals of the causes allow for either first.
   */
  private Solution add(DualMode group, Solution rest) {
    DualModeIntegral.Failures failures = new DualModeIntegral(group, context).by(rest.time());
    Probability own = failures.exhausted().plus(failures.uncovered());
    List<Probability> all =
        new ArrayList<>(rest.causes().stream().map(it -> beforeCompeting(it, own)).toList());
    all.set(causes.exhaustion(group), beforeCompeting(failures.exhausted(), rest.unreliability()));
    all.set(causes.uncovered(group), beforeCompeting(failures.uncovered(), rest.unreliability()));
    return new Solution(
        rest.time(),
        own.or(rest.unreliability()),
        all,
        Guarantee.ESTIMATE,
        Method.INTEGRAL,
        rest.steps() + failures.evaluations());
  }

  private static Probability beforeCompeting(Probability cause, Probability competing) {
    return Probability.clamped(
        cause.value() * (1 - competing.value() / 2),
        cause.lower() * (1 - competing.upper()),
        cause.upper());
  }
}
