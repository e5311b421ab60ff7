package org.relmodel.formats.sure;

import org.relmodel.engine.model.Span;

/** A form in SURE text that has a clear meaning here, but that WinSURE refuses or misreads. */
public record Incompatibility(Kind kind, Span place) {
  public static final String ZERO_TO_ZERO_TEXT =
      "this is 0**0, which is 1, but WinSURE takes it for 0";

  /** What stands at the place. */
  public enum Kind {
    UNARY_PLUS,
    /** A minus after {@code *}, {@code /}, a power's sign or another minus. */
    INNER_MINUS,
    /** A whole number from 2^31, written without an exponent or a point. */
    LARGE_WHOLE_NUMBER,
    /** A reserved word that is used as the name of a constant. */
    RESERVED_NAME,
    MISSING_FUNCTION,
    /** A power whose base and exponent are both 0. */
    ZERO_TO_ZERO
  }
}
