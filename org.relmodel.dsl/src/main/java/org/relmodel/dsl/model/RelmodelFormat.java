package org.relmodel.dsl.model;

import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.Format;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.engine.RunContext;

/**
 * Our own language, of which ASSIST's is a part. It takes any text, to say what is wrong with it.
 */
final class RelmodelFormat implements Format {
  @Override
  public boolean recognizes(SourceText source) {
    return true;
  }

  @Override
  public LoadedModel load(SourceText source, Library library, RunContext context) {
    return new RelmodelModel(ModelReader.read(source, context));
  }
}
