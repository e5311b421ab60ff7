package org.relmodel.analysis.result;

import org.relmodel.engine.numerics.Probability;

/** A limit that the whole interval of an answer must lie below. */
public record Requirement(double limit) {
  /** What can be said of one answer. */
  public enum Verdict {
    MET,
    /** The interval reaches the limit. */
    OPEN,
    /** The simulation may have missed a way to fail. */
    DOUBTFUL,
    MISSED
  }

  public Verdict on(Answer answer) {
    Probability found = answer.solution().unreliability();
    if (found.upper() >= limit) {
      return found.lower() >= limit ? Verdict.MISSED : Verdict.OPEN;
    }
    return answer.sampled().filter(it -> it.sample().isDoubtful()).isPresent()
        ? Verdict.DOUBTFUL
        : Verdict.MET;
  }
}
