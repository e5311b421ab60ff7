package org.relmodel.analysis.model;

import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;

/** A language in which models are written. */
public interface Format {
  /** Whether a text, or the start of a long one, is in this language. */
  boolean recognizes(SourceText source);

  /** Gives a model for any text. Its errors are reported when it is queried. */
  LoadedModel load(SourceText source, Library library, RunContext context);

  default SizeLimit sizeLimit() {
    return SizeLimit.MODEL;
  }
}
