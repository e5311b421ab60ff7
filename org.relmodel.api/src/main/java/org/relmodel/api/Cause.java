package org.relmodel.api;

import org.relmodel.analysis.result.Answer;

/** One way to fail, such as a DEATHIF, and what it adds to the unreliability. */
public final class Cause {
  private final Answer.Share share;
  private final Result.Guarantee guarantee;

  Cause(Answer.Share share, Result.Guarantee guarantee) {
    this.share = share;
    this.guarantee = guarantee;
  }

  /** {@return its condition or its name, as the model writes it} */
  public String label() {
    return share.cause().label();
  }

  /** {@return its line in the model, from 1} */
  public int line() {
    return share.line();
  }

  /** {@return the probability that the mission ends in this way} */
  public Interval probability() {
    return Result.interval(share.probability());
  }

  /** {@return what that interval rests on, which may be weaker than for the total} */
  public Result.Guarantee guarantee() {
    return guarantee;
  }

  @Override
  public String toString() {
    return label() + ": " + probability();
  }
}
