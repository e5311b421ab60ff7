package org.relmodel.engine.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;

/**
 * The answer for one mission time.
 *
 * @param causes the probability of each of the model's causes, in their order
 * @param causeGuarantee that of the causes, which may be weaker than that of the total
 * @param method the one that ran; never {@link Method#AUTO}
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
  /** A result of stepping that is smaller may have lost its digits to underflow. */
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

  /** The solution of a model whose numbers leave it a relative error; itself, if that is 0. */
  public Solution widened(double relativeError) {
    return relativeError == 0
        ? this
        : new Solution(
            time,
            unreliability.widened(relativeError),
            causes.stream().map(it -> it.widened(relativeError)).toList(),
            Collections.max(List.of(guarantee, Guarantee.ESTIMATE)),
            method,
            steps);
  }

  /**
   * With the causes that are no failures, but places where the model is cut off, only in the upper
   * ends.
   */
  public Solution pruned(List<Cause> all) {
    IntPredicate isCut = at -> all.get(at).kind() == Cause.Kind.PRUNED;
    Probability beyond = sum(isCut);
    Probability real = sum(isCut.negate());
    if (beyond.upper() == 0) {
      return this;
    }
    // The errors of many passes add up to more than that of the total.
    double least =
        all.stream().anyMatch(it -> it.pass().isPresent())
            ? Math.nextDown(unreliability.lower() - beyond.upper())
            : 0;
    return new Solution(
        time,
        Probability.clamped(real.value(), Math.max(least, real.lower()), unreliability.upper()),
        IntStream.range(0, all.size())
            .mapToObj(
                at ->
                    isCut.test(at)
                        ? causes.get(at)
                        : causes.get(at).plus(new Probability(0, 0, beyond.upper())))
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

  private Probability sum(IntPredicate counts) {
    return IntStream.range(0, causes.size())
        .filter(counts)
        .mapToObj(causes::get)
        .reduce(Probability.exactly(0), Probability::plus);
  }

  /** For a start that is known only between two bounds: this is the solution from the lower. */
  public Solution upTo(Solution most) {
    BinaryOperator<Probability> span =
        (low, high) ->
            Probability.clamped((low.value() + high.value()) / 2, low.lower(), high.upper());
    return new Solution(
        time,
        span.apply(unreliability, most.unreliability),
        IntStream.range(0, causes.size())
            .mapToObj(at -> span.apply(causes.get(at), most.causes.get(at)))
            .toList(),
        Collections.max(List.of(guarantee, most.guarantee)),
        most.method,
        steps + most.steps);
  }

  /** What a scheme reads for {@link #estimated}: the sum of the causes, and then each. */
  public static double[] withTotal(double[] causes) {
    return DoubleStream.concat(DoubleStream.of(Arrays.stream(causes).sum()), Arrays.stream(causes))
        .toArray();
  }

  /** The solutions that stepping found. Only a cause that cannot be reached is exactly 0. */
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
