package org.relmodel.dsl.ide.edit;

import org.relmodel.engine.model.Span;

/** Replaces a span of the model with a text. */
public record Edit(Span span, String text) {
  static Edit insert(int offset, String text) {
    return new Edit(new Span(offset, 0), text);
  }
}
