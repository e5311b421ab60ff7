package org.relmodel.analysis.source;

import java.util.Optional;
import org.relmodel.engine.model.Span;

/**
 * A span of a named file, and the line in which it begins.
 *
 * @param isIncluded whether the file is one that the model reads, and not its own
 */
public record Place(String file, boolean isIncluded, Span span, int line) {
  /** The name of the file, unless that is the model's own. */
  public Optional<String> includedFile() {
    return Optional.of(file).filter(unused -> isIncluded);
  }

  /** The number of the line, as {@code 3} or {@code 3 of arcs.mod}. */
  public String lineLabel() {
    return line + includedFile().map(it -> " of " + it).orElse("");
  }
}
