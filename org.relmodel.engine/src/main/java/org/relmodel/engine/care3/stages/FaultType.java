package org.relmodel.engine.care3.stages;

import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Span;

/**
 * How one kind of fault is handled: CARE III's single-fault model.
 *
 * @param coverage the probability that a propagated error is survived
 * @param removeActive the probability that a module is removed when its fault is detected active
 * @param removeBenign the same, for a fault that is detected benign
 */
public record FaultType(
    String name,
    Span span,
    Delay detect,
    Delay error,
    Delay propagate,
    Parameter coverage,
    Parameter toBenign,
    Parameter toActive,
    Parameter removeActive,
    Parameter removeBenign) {
  /** Whether a fault is gone once it is benign. */
  public boolean isTransient() {
    return toBenign.isPositive() && !toActive.isPositive();
  }

  /** Whether a fault can be benign, and come back. */
  public boolean isIntermittent() {
    return toBenign.isPositive() && toActive.isPositive();
  }

  /** Whether a fault can reach a uniform delay, which a Markov chain can only approximate. */
  public boolean hasUniformDelay() {
    return detect.isUniform()
        || error.isUniform()
        || (propagate.isUniform() && error.parameter().isPositive());
  }
}
