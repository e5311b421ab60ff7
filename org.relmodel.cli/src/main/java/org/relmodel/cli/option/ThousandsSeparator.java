package org.relmodel.cli.option;

import java.util.Optional;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;

/** The warning that a list in an option may have been meant as one number. */
public final class ThousandsSeparator {
  private ThousandsSeparator() {}

  /** {@code before} is what was typed before the list, as {@code --set N=}. */
  public static Optional<Diagnostic> in(String before, String list) {
    return Optional.of(list.strip())
        .filter(Numbers::looksLikeThousands)
        .map(
            it ->
                Diagnostic.warning(
                    Code.THOUSANDS_SEPARATOR,
                    new Span(0, 0),
                    "%s%s is read as two values, and not as a number with a thousands separator; write %s for one, or '%s' for two"
                        .formatted(before, it, it.replace(",", ""), it.replace(",", ", "))));
  }
}
