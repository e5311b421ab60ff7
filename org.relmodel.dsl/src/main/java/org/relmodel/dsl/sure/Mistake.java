package org.relmodel.dsl.sure;

import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.model.Span;

/** Ends the reading of one statement. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Diagnostic diagnostic;

  Mistake(Code code, Span place, String message) {
    super(message, null, false, false);
    diagnostic = Diagnostic.error(code, place, message);
  }
}
