package org.relmodel.dsl.ui;

import org.eclipse.core.runtime.preferences.AbstractPreferenceInitializer;
import org.eclipse.jface.preference.IPreferenceStore;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.engine.RunContext;

/** The preferences, and their defaults. The keys are stored in workspaces, so they never change. */
public final class Options extends AbstractPreferenceInitializer {
  static final String LIVE_SECONDS = "live.seconds";
  static final String LIVE_MEGABYTES = "live.megabytes";
  static final String MEMORY_PERCENT = "solve.memoryPercent";
  public static final String SHOW_ANSWER = "editor.showAnswer";
  public static final String SHOW_CAUSES = "editor.showCauses";
  public static final String MARK_OCCURRENCES = "editor.markOccurrences";
  public static final String MATCH_BRACKETS = "editor.matchBrackets";
  public static final String BRACKET_COLOUR = "editor.bracketColour";

  @Override
  public void initializeDefaultPreferences() {
    IPreferenceStore store = store();
    store.setDefault(LIVE_SECONDS, (int) Background.Limits.STANDARD.seconds());
    store.setDefault(LIVE_MEGABYTES, Background.Limits.STANDARD.megabytes());
    store.setDefault(MEMORY_PERCENT, 50);
    store.setDefault(SHOW_ANSWER, true);
    store.setDefault(SHOW_CAUSES, true);
    store.setDefault(MARK_OCCURRENCES, true);
    store.setDefault(MATCH_BRACKETS, true);
    store.setDefault(BRACKET_COLOUR, "127,127,127");
  }

  public static IPreferenceStore store() {
    return Plugin.get().getPreferenceStore();
  }

  public static Background.Limits liveLimits() {
    return new Background.Limits(
        store().getInt(LIVE_SECONDS),
        (int) Math.min(store().getInt(LIVE_MEGABYTES), memory() >> 20));
  }

  /** The solver shares its heap with the workbench, so it may not count on all of it. */
  public static RunContext limits() {
    return RunContext.standard().withMemory(memory());
  }

  private static long memory() {
    return RunContext.standard().memory() / 100 * store().getInt(MEMORY_PERCENT);
  }
}
