package org.relmodel.formats.sure;

import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.model.Format;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;

/** The input language of NASA's SURE: transitions between numbered states, in one or more runs. */
public final class SureFormat implements Format {
  @Override
  public boolean recognizes(SourceText source) {
    return SureScript.recognizes(source);
  }

  @Override
  public LoadedModel load(SourceText source, Library library, RunContext context) {
    return new SureModel(new SureScript(source, library));
  }

  @Override
  public SizeLimit sizeLimit() {
    return SizeLimit.SURE_FILE;
  }
}
