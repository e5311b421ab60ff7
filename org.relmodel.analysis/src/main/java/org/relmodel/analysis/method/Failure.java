package org.relmodel.analysis.method;

import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Outcome;

/** Why an attempt has not given what was asked for. */
enum Failure {
  NONE,
  /** It met a limit that a cheaper approach would not. */
  TOO_LARGE,
  OUT_OF_MEMORY,
  /** The model has a mistake, or no other attempt would do better. */
  FINAL;

  static Failure of(Outcome<?> outcome) {
    if (outcome.has(Code.NEEDS_DECOMPOSITION)) {
      return TOO_LARGE;
    } else if (outcome.has(Code.MEMORY_LIMIT)) {
      return OUT_OF_MEMORY;
    }
    return outcome.result().isPresent() ? NONE : FINAL;
  }
}
