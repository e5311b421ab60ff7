package org.relmodel.dsl.ui.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
import org.eclipse.ui.part.FileEditorInput;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.engine.expr.Rational;

/** Keeps each file's inputs and times with the workspace, as they would be typed. */
final class ChoiceStore {
  private static final QualifiedName KEY = new QualifiedName(Plugin.ID, "choices");
  private static final String NAMES = "names";
  private static final String VALUES = "values";
  private static final String TIMES = "times";
  private static final String PATH = "path";

  private final String key;
  private final String path;

  /** What was last written, or found at the start. */
  private Choices stored;

  ChoiceStore(IEditorInput input) {
    String found = keyOf(input);
    stored = read(all().getSection(found));
    IFile file = ResourceUtil.getFile(input);
    key = file != null && isCopy(file, found) ? newKeyFor(file) : found;
    path = file == null ? "" : file.getFullPath().toString();
    remember(stored);
  }

  private static Choices read(@Nullable IDialogSettings section) {
    if (section == null) {
      return Choices.NONE;
    }
    String[] names = section.getArray(NAMES);
    String[] values = section.getArray(VALUES);
    Map<String, String> inputs = new LinkedHashMap<>();
    IntStream.range(0, names.length).forEach(index -> inputs.put(names[index], values[index]));
    return Choices.typed(inputs, section.get(TIMES));
  }

  Choices recall() {
    return stored;
  }

  void remember(Choices choices) {
    Map<String, Rational> inputs = choices.inputs().values();
    IDialogSettings section = all().addNewSection(key);
    section.put(NAMES, inputs.keySet().toArray(String[]::new));
    section.put(VALUES, inputs.values().stream().map(Rational::toString).toArray(String[]::new));
    section.put(TIMES, choices.timesAsTyped());
    section.put(PATH, path);
    stored = choices;
  }

  /** Keeps a renamed INPUT's value under both names, since the new one may not have been saved. */
  void rememberRenames(Choices last) {
    if (!last.equals(stored)) {
      remember(new Choices(last.inputs().and(stored.inputs()), last.times()));
    }
  }

  /**
   * A copy has the key of its original, which is still where it was when that key was last used.
   */
  private static boolean isCopy(IFile file, String key) {
    String last = Optional.ofNullable(all().getSection(key)).map(it -> it.get(PATH)).orElse("");
    return file.getWorkspace().getRoot().findMember(last) instanceof IFile original
        && !original.equals(file)
        && keyOf(new FileEditorInput(original)).equals(key);
  }

  private static String newKeyFor(IFile file) {
    String key = UUID.randomUUID().toString();
    try {
      file.setPersistentProperty(KEY, key);
    } catch (CoreException fault) {
      Plugin.logError(fault);
    }
    return key;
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
        String known = member.getPersistentProperty(KEY);
        return known == null ? newKeyFor(member) : known;
      }
    } catch (CoreException fault) {
      Plugin.logError(fault);
    }
    return input instanceof IURIEditorInput file
        ? String.valueOf(file.getURI())
        : input.getToolTipText();
  }
}
