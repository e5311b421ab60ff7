package org.relmodel.dsl.ui.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.ResourceUtil;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.engine.expr.Rational;

/** Keeps each file's inputs and times with the workspace, as they would be typed. */
final class ChoiceStore {
  private static final QualifiedName KEY = new QualifiedName(Plugin.ID, "choices");
  private static final String NAMES = "names";
  private static final String VALUES = "values";
  private static final String TIMES = "times";

  private ChoiceStore() {}

  static Choices recall(IEditorInput input) {
    IDialogSettings stored = all().getSection(keyOf(input));
    if (stored == null) {
      return Choices.NONE;
    }
    String[] names = stored.getArray(NAMES);
    String[] values = stored.getArray(VALUES);
    Map<String, String> inputs = new LinkedHashMap<>();
    IntStream.range(0, names.length).forEach(index -> inputs.put(names[index], values[index]));
    return Choices.typed(inputs, stored.get(TIMES));
  }

  static void remember(IEditorInput input, Choices choices) {
    Map<String, Rational> inputs = choices.inputs().values();
    IDialogSettings stored = all().addNewSection(keyOf(input));
    stored.put(NAMES, inputs.keySet().toArray(String[]::new));
    stored.put(VALUES, inputs.values().stream().map(Rational::toString).toArray(String[]::new));
    stored.put(TIMES, choices.timesAsTyped());
  }

  private static IDialogSettings all() {
    return DialogSettings.getOrCreateSection(
        PlatformUI.getDialogSettingsProvider(Plugin.get().getBundle()).getDialogSettings(),
        "choices");
  }

  /**
   * A file in the workspace keeps its key in a property, which is moved and deleted with the file.
   */
  private static String keyOf(IEditorInput input) {
    IFile member = ResourceUtil.getFile(input);
    try {
      if (member != null && member.exists()) {
        if (member.getPersistentProperty(KEY) == null) {
          member.setPersistentProperty(KEY, UUID.randomUUID().toString());
        }
        return member.getPersistentProperty(KEY);
      }
    } catch (CoreException fault) {
      Plugin.logError(fault);
    }
    return input instanceof IURIEditorInput file
        ? String.valueOf(file.getURI())
        : input.getToolTipText();
  }
}
