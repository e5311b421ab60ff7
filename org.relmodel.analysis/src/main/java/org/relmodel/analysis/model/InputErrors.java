package org.relmodel.analysis.model;

import java.util.List;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;

/** The errors that the settings of any format can have. */
public final class InputErrors {
  private InputErrors() {}

  public static Diagnostic missingInput(String name, Span place) {
    return Diagnostic.error(Code.MISSING_INPUT, place, "the INPUT " + name + " has no value");
  }

  public static Diagnostic noSuchConstant(String name, List<String> settable) {
    return badSetting("the model has no constant " + name).suggesting(name, settable);
  }

  public static Diagnostic badSetting(String message) {
    return Diagnostic.error(Code.BAD_SETTING, new Span(0, 0), message);
  }

  /** A rate without a value is only a warning, for a graph that is not to be solved. */
  public static Diagnostic allowingOpenRates(Diagnostic found) {
    return found.code() == Code.OPEN_RATE ? found.as(Diagnostic.Severity.WARNING) : found;
  }
}
