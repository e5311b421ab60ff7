package org.relmodel.formats.sure;

import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;

/** An error that aborts the reading of one statement. */
final class StatementException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Diagnostic diagnostic;

  StatementException(Code code, Span place, String message) {
    super(message, null, false, false);
    diagnostic = Diagnostic.error(code, place, message);
  }
}
