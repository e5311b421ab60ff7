package org.relmodel.dsl.ide;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.export.ExportFormat;

/** What an editor can offer to do with a model. */
public enum Action {
  SOLVE,
  SIMULATE,
  EXPLAIN,
  REPORT,
  EXPORT_SURE,
  EXPORT_LISTING,
  EXPORT_PRISM,
  EXPORT_DOT,
  SET_INPUTS,

  /** Goes back to the model's own mission time. */
  RESET_TIME,

  RESET_INPUTS;

  /**
   * Those that fit a model.
   *
   * @param exports the formats that can express it, once it has been checked without error
   */
  public static Set<Action> offeredFor(
      Snapshot snapshot, Settings chosen, Optional<Set<ExportFormat>> exports) {
    Set<Action> actions = EnumSet.of(REPORT);
    if (!snapshot.needsSimulation()) {
      actions.addAll(Set.of(SOLVE, EXPLAIN));
    }
    if (!snapshot.isForeign()) {
      actions.add(SIMULATE);
      exports
          .orElse(
              snapshot.needsSimulation()
                  ? Set.of(ExportFormat.LISTING)
                  : EnumSet.allOf(ExportFormat.class))
          .forEach(it -> actions.add(valueOf("EXPORT_" + it.name())));
    }
    if (!snapshot.inputs().isEmpty()) {
      actions.add(SET_INPUTS);
    }
    chosen
        .values()
        .keySet()
        .forEach(
            name -> actions.add(name.equalsIgnoreCase(Settings.TIME) ? RESET_TIME : RESET_INPUTS));
    return Collections.unmodifiableSet(actions);
  }

  /** As {@code export-sure}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
