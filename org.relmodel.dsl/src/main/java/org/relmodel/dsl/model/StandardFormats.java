package org.relmodel.dsl.model;

import java.util.List;
import org.relmodel.analysis.model.Format;
import org.relmodel.analysis.model.Formats;
import org.relmodel.formats.sure.SureFormat;

/** The formats that every front end reads. */
public final class StandardFormats {
  /** Our own language. */
  private static final Format OWN = new RelmodelFormat();

  public static final Formats ALL = new Formats(List.of(new SureFormat(), OWN));

  private StandardFormats() {}
}
