package org.relmodel.analysis.source;

import java.util.Locale;

/** Names in a model, whose letter case does not count. */
public final class Names {
  private Names() {}

  /** The same for every spelling of a name. */
  public static String key(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
