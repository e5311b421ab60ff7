package org.relmodel.dsl.analysis;

import org.relmodel.engine.numerics.Probability;

/** A limit that the whole interval of an answer must lie below. */
public record Requirement(double limit) {
  /** What can be said of one answer. */
  public enum Verdict {
    MET("is met"),
    OPEN("is not shown to be met, since the interval reaches it"),
    DOUBTFUL("is not shown to be met, since the simulation may have missed a way to fail"),
    MISSED("is not met");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }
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

  /** As {@code the requirement of 1E-9 is not met}. */
  public String describe(Answer answer) {
    return "the requirement of %s %s".formatted(Figures.plain(limit), on(answer).words);
  }
}
