package org.relmodel.analysis.source;

/** The kinds of diagnostic. Front ends choose their advice and quick fixes by these. */
public enum Code {
  SYNTAX,
  MISSING_SEMICOLON,
  UNCLOSED_BLOCK,
  MISSING_THEN,
  MISSPELT_KEYWORD,
  RESERVED_WORD,
  NESTED_COMMENT,

  UNDEFINED_NAME,
  UNDEFINED_BLOCK,
  /** An undefined name in a rate, which SURE could still define. */
  OPEN_RATE,
  UNKNOWN_PROPERTY,
  DUPLICATE,
  MISPLACED,
  TYPE,
  /** A value that is out of range, or no value at all. */
  VALUE,
  TOO_LARGE,
  SIGN_OF_POWER,
  EMPTY_LOOP,
  ASSIGNED_TWICE,
  /** A declaration that has no effect, given the rest of the model. */
  NO_EFFECT,
  /** A named condition on stages that nothing uses. */
  UNUSED_CONDITION,
  /** An expression reads TIME, and the answer is for another mission time. */
  TIME_MISMATCH,
  /** Nothing gives the mission time, so the default is used. */
  DEFAULT_TIME,
  /** No failure can be reached. */
  CANNOT_FAIL,
  /** A list in an option that may have been meant as one number. It has no place in the model. */
  THOUSANDS_SEPARATOR,
  INCOMPLETE,
  MISSING_INPUT,
  /** The setting of a name that the model does not have as a constant. */
  BAD_SETTING,
  /** Quoted SURE text that may change the answer, and that only SURE can follow. */
  QUOTED_SETTING,
  UNSOLVABLE,
  /** The model has no Markov chain. */
  NEEDS_SIMULATION,
  /** The time that was asked for does not exist, or cannot be found. */
  NO_SUCH_TIME,
  NOT_EXPORTABLE,

  DEAD_END,
  DROPPED_TRANSITION,
  /** A transition that leads outside SPACE, and could not have been taken anyway. */
  HARMLESS_DROP,
  FAILED_ASSERTION,
  /** A start state that SURE would have to guess. */
  DOUBTFUL_START,
  /** Importance sampling may have missed a way to fail. */
  DOUBTFUL_SIMULATION,
  /** The paths of an explanation are missing or approximate. The answer is not affected. */
  INEXACT_PATHS,
  NEVER_FIRES,
  NEVER_REACHED,
  STATE_LIMIT,
  MEMORY_LIMIT,
  /** A limit on size that no option lifts. */
  SIZE_LIMIT,
  /** Likewise, on work. */
  WORK_LIMIT,
  /** The method that was asked for gives up, and another may not. */
  METHOD_LIMIT,
  /** Stages that are too large to solve exactly, and that CARE III's method can take. */
  NEEDS_DECOMPOSITION,
  /** What is shown approximates the model, or rests on an assumption that fails. */
  APPROXIMATION,
  /** The model itself determines its answer less precisely than the tolerance. */
  LOOSE_MODEL,
  /** Pruning met a limit before the tolerance. */
  CUT_SHORT,
  /** The one line that prevents a reduction of a large model. */
  NEAR_MISS,
  TOLERANCE_MISSED;

  /**
   * Whether it says that the model may not be what its author meant, or that the interval may not
   * hold. A missed tolerance says neither.
   */
  public boolean isDoubt() {
    return switch (this) {
      case UNUSED_CONDITION,
          TIME_MISMATCH,
          DEFAULT_TIME,
          CANNOT_FAIL,
          THOUSANDS_SEPARATOR,
          DEAD_END,
          DROPPED_TRANSITION,
          FAILED_ASSERTION,
          DOUBTFUL_START,
          DOUBTFUL_SIMULATION,
          APPROXIMATION ->
          true;
      default -> false;
    };
  }

  /** Whether the model is too large for the states, memory or work that were allowed. */
  public boolean isLimit() {
    return this == STATE_LIMIT || this == MEMORY_LIMIT || this == SIZE_LIMIT || this == WORK_LIMIT;
  }

  /** Whether it is about a place in a model, and not about an option. */
  public boolean hasPlace() {
    return this != THOUSANDS_SEPARATOR;
  }

  /** Whether other values of the constants could make it go away. */
  public boolean dependsOnValues() {
    return switch (this) {
      case VALUE,
          TOO_LARGE,
          EMPTY_LOOP,
          ASSIGNED_TWICE,
          TIME_MISMATCH,
          CANNOT_FAIL,
          DOUBTFUL_SIMULATION,
          INEXACT_PATHS,
          DEAD_END,
          DROPPED_TRANSITION,
          HARMLESS_DROP,
          FAILED_ASSERTION,
          STATE_LIMIT,
          MEMORY_LIMIT,
          SIZE_LIMIT,
          WORK_LIMIT,
          METHOD_LIMIT,
          NEVER_FIRES,
          NEVER_REACHED,
          NO_EFFECT,
          NEEDS_DECOMPOSITION,
          APPROXIMATION,
          NO_SUCH_TIME,
          CUT_SHORT,
          NEAR_MISS,
          TOLERANCE_MISSED ->
          true;
      default -> false;
    };
  }
}
