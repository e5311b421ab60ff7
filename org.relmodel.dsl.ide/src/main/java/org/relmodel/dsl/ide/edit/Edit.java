package org.relmodel.dsl.ide.edit;

import org.relmodel.engine.model.Span;

/** Puts a text in place of a stretch of the model. */
public record Edit(Span span, String text) {
  static Edit insert(int offset, String text) {
    return new Edit(new Span(offset, 0), text);
  }
}
