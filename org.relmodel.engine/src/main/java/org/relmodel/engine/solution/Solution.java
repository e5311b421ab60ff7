package org.relmodel.engine.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;

/**
 * The answer for one mission time.
 *
 * @param causes the probability of each of the model's causes, in their order
 * @param causeGuarantee the guarantee for the causes, which may be weaker than that of the total
 * @param method the method that ran; never {@link Method#AUTO}
 * @param steps how many matrix-vector products it took
 */
public record Solution(
    double time,
    Probability unreliability,
    List<Probability> causes,
    Guarantee guarantee,
    Guarantee causeGuarantee,
    Method method,
    long steps) {
  /** A result of time stepping that is smaller than this may have lost its digits to underflow. */
  private static final double UNDERFLOW = 1e-305;

  public Solution {
    causes = List.copyOf(causes);
  }

  public Solution(
      double time,
      Probability unreliability,
      List<Probability> causes,
      Guarantee guarantee,
      Method method,
      long steps) {
    this(time, unreliability, causes, guarantee, guarantee, method, steps);
  }

  /**
   * Widens every interval by a relative error in the model's own numbers. With an error of 0 this
   * solution is returned.
   */
  public Solution widened(double relativeError) {
    return relativeError == 0
        ? this
        : new Solution(
            time,
            unreliability.widened(relativeError),
            causes.stream().map(it -> it.widened(relativeError)).toList(),
            guarantee.and(Guarantee.ESTIMATE),
            method,
            steps);
  }

  /**
   * Accounts for pruned states, which may or may not be failures: their probability counts only in
   * the upper bounds of the total and of the other causes.
   */
  public Solution pruned(List<Cause> all) {
    IntPredicate isPruned = at -> all.get(at).kind() == Cause.Kind.PRUNED;
    Probability pruned = sum(isPruned);
    Probability failed = sum(isPruned.negate());
    if (pruned.upper() == 0) {
      return this;
    }
    // The errors of many passes add up to more than that of the total.
    double lowerFromTotal =
        all.stream().anyMatch(it -> it.pass().isPresent())
            ? Math.nextDown(unreliability.lower() - pruned.upper())
            : 0;
    return new Solution(
        time,
        Probability.clamped(
            failed.value(), Math.max(lowerFromTotal, failed.lower()), unreliability.upper()),
        IntStream.range(0, all.size())
            .mapToObj(
                at ->
                    isPruned.test(at)
                        ? causes.get(at)
                        : causes.get(at).plus(new Probability(0, 0, pruned.upper())))
            .toList(),
        guarantee,
        causeGuarantee,
        method,
        steps);
  }

  /**
   * This solution without the probability of one cause. The total is unchanged.
   *
   * @param all the causes that it was solved for
   */
  public Solution without(Cause cause, List<Cause> all) {
    List<Probability> rest = new ArrayList<>(causes);
    rest.remove(all.indexOf(cause));
    return new Solution(time, unreliability, rest, guarantee, causeGuarantee, method, steps);
  }

  private Probability sum(IntPredicate isIncluded) {
    return IntStream.range(0, causes.size())
        .filter(isIncluded)
        .mapToObj(causes::get)
        .reduce(Probability.exactly(0), Probability::plus);
  }

  /**
   * Combines the solutions for a start distribution that is known only between two bounds. This is
   * the solution for the lower bound, and the argument is that for the upper.
   */
  public Solution upTo(Solution upper) {
    BinaryOperator<Probability> hull =
        (low, high) ->
            Probability.clamped((low.value() + high.value()) / 2, low.lower(), high.upper());
    return new Solution(
        time,
        hull.apply(unreliability, upper.unreliability),
        IntStream.range(0, causes.size())
            .mapToObj(at -> hull.apply(causes.get(at), upper.causes.get(at)))
            .toList(),
        guarantee.and(upper.guarantee),
        upper.method,
        steps + upper.steps);
  }

  /** Whether the unreliability is proved to within the tolerance. */
  public boolean proves(SolveOptions options) {
    return guarantee == Guarantee.BOUND && unreliability.relativeError() <= options.tolerance();
  }

  /** The greatest relative error of the unreliability among some solutions. */
  public static double worstError(List<Solution> solutions) {
    double worst = 0;
    for (Solution solution : solutions) {
      worst = Math.max(worst, solution.unreliability.relativeError());
    }
    return worst;
  }

  /**
   * For each time, the proved solution if it meets a tolerance, or if an estimate is no narrower.
   * Otherwise the estimate, cut down to what is proved.
   *
   * @param proved empty if nothing could be proved
   */
  public static List<Solution> provedOr(
      List<Solution> proved, double tolerance, Supplier<List<Solution>> estimate) {
    if (proved.isEmpty()) {
      return estimate.get();
    } else if (worstError(proved) <= tolerance) {
      return proved;
    }
    List<Solution> estimates = estimate.get();
    List<Solution> chosen = new ArrayList<>();
    for (Solution bound : proved) {
      Solution cut = estimates.get(chosen.size()).within(bound);
      boolean isEnough =
          bound.unreliability.relativeError() <= tolerance
              || bound.unreliability.width() <= cut.unreliability.width();
      chosen.add(isEnough ? bound : cut);
    }
    return chosen;
  }

  private Solution within(Solution proved) {
    return new Solution(
        time,
        unreliability.within(proved.unreliability),
        IntStream.range(0, causes.size())
            .mapToObj(at -> causes.get(at).within(proved.causes.get(at)))
            .toList(),
        guarantee,
        method,
        steps + proved.steps);
  }

  /**
   * The quantities that {@link #estimated} expects from a scheme: the sum of the causes, and then
   * each cause.
   */
  public static double[] withTotal(double[] causes) {
    return DoubleStream.concat(DoubleStream.of(Arrays.stream(causes).sum()), Arrays.stream(causes))
        .toArray();
  }

  /**
   * Converts the extrapolated results of time stepping to solutions. Only a cause that cannot be
   * reached is exactly 0.
   */
  public static List<Solution> estimated(
      List<Double> times, Extrapolation.Limit limit, IntPredicate canReach) {
    List<Solution> solutions = new ArrayList<>();
    for (List<Extrapolation.Estimate> reading : limit.readings()) {
      int[] causes = IntStream.range(0, reading.size() - 1).toArray();
      solutions.add(
          new Solution(
              times.get(solutions.size()),
              allowingUnderflow(reading.get(0), Arrays.stream(causes).anyMatch(canReach)),
              Arrays.stream(causes)
                  .mapToObj(at -> allowingUnderflow(reading.get(at + 1), canReach.test(at)))
                  .toList(),
              Guarantee.ESTIMATE,
              Method.STEPPING,
              limit.steps()));
    }
    return solutions;
  }

  public static Probability allowingUnderflow(Extrapolation.Estimate found, boolean isPossible) {
    return new Extrapolation.Estimate(found.value(), found.error() + (isPossible ? UNDERFLOW : 0))
        .toProbability();
  }
}
