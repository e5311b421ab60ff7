package org.relmodel.api;

import java.util.List;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.numerics.Probability;

/** How likely a system is to have failed by the end of a mission. */
public final class Result {
  /** How far the interval can be trusted. */
  public enum Guarantee {
    /** It is proved, rounding included. */
    BOUND,
    /** It comes from a numerical estimate of the error. */
    ESTIMATE,
    /** It holds the true value in 99 simulations of 100. */
    CONFIDENCE
  }

  private final Answer answer;
  private final List<Message> warnings;

  Result(Answer answer, List<Message> warnings) {
    this.answer = answer;
    this.warnings = warnings;
  }

  static Interval interval(Probability probability) {
    return new Interval(probability.value(), probability.lower(), probability.upper());
  }

  /** {@return the length of the mission} */
  public double time() {
    return answer.solution().time();
  }

  /** {@return the probability of failure by that time} */
  public Interval unreliability() {
    return interval(answer.solution().unreliability());
  }

  /** {@return what the interval of the unreliability rests on} */
  public Guarantee guarantee() {
    return guarantee(answer.solution().guarantee());
  }

  private static Guarantee guarantee(org.relmodel.engine.solution.Guarantee found) {
    return switch (found) {
      case BOUND -> Guarantee.BOUND;
      case ESTIMATE -> Guarantee.ESTIMATE;
      case CONFIDENCE -> Guarantee.CONFIDENCE;
    };
  }

  /** {@return the method that was used, by the name that the command line gives it} */
  public String method() {
    return answer.solution().method().label();
  }

  /** {@return the ways to fail, in the order of the text; pruned states are not among them} */
  public List<Cause> causes() {
    return answer.relevantCauses().stream()
        .filter(it -> !it.isPruned())
        .map(it -> new Cause(it, guarantee(answer.solution().causeGuarantee())))
        .toList();
  }

  /** {@return the warnings and notes, such as of a missed tolerance or an untested ASSERT} */
  public List<Message> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "%s at %s, by %s (%s)"
        .formatted(
            unreliability(),
            "time "
                + Decimals.rounded(time(), 12)
                + (answer.point().isEmpty() ? "" : ", " + answer.point()),
            method(),
            guarantee());
  }
}
