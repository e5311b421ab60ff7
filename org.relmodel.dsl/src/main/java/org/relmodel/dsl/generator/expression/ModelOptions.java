package org.relmodel.dsl.generator.expression;

import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.OptionLine;
import org.relmodel.dsl.ast.ToolOption;
import org.relmodel.dsl.syntax.Nodes;

/** The options of a model. A level holds from the place that sets it to the next such place. */
public final class ModelOptions {
  private static final Map<String, Integer> LEVELS =
      Map.of("OFF", 0, "0", 0, "1", 1, "2", 2, "ON", 2, "FULL", 2);

  private final DiagnosticCollector diagnostics;
  private final Settings settings;
  private final Map<OptionConstant, NavigableMap<Integer, Long>> levels =
      new EnumMap<>(OptionConstant.class);

  ModelOptions(DiagnosticCollector diagnostics, Settings settings) {
    this.diagnostics = diagnostics;
    this.settings = settings;
  }

  void set(OptionConstant option, EObject place, long level) {
    levels.computeIfAbsent(option, unused -> new TreeMap<>()).put(Nodes.span(place).end(), level);
  }

  public long level(OptionConstant option, int offset) {
    return settings
        .get(option.name())
        .map(it -> it.toWhole().orElse(1))
        .or(
            () ->
                Optional.ofNullable(levels.get(option))
                    .map(it -> it.floorEntry(offset))
                    .map(Map.Entry::getValue))
        .orElse(option.byDefault() ? 1L : 0L);
  }

  public void read(OptionLine line) {
    Integer level = LEVELS.get(Names.key(Objects.toString(line.getStatus(), "ON")));
    OptionConstant option = OptionConstant.named(line.getOption()).orElse(null);
    if (level == null) {
      diagnostics.error(
          Code.VALUE, Nodes.span(line), "an option is ON, OFF or FULL, not " + line.getStatus());
    } else if (option == null) {
      noteTrimming(line, level);
    } else if (line.getBound() != null) {
      diagnostics.error(Code.SYNTAX, Nodes.span(line.getBound()), "only TRIM takes WITH");
    } else {
      set(option, line, level);
    }
  }

  void noteTrimming(EObject place, long level) {
    if (level > 0) {
      diagnostics.add(
          Diagnostic.note(
              Nodes.head(place),
              "TRIM changes nothing here: the whole graph is built, which gives tighter bounds"));
    }
  }

  public void read(ToolOption line) {
    boolean silences =
        line.getSettings().stream()
            .anyMatch(
                it ->
                    Set.of("W", "WARN").contains(Names.key(it.getOption()))
                        && "NONE".equalsIgnoreCase(it.getValue()));
    if (silences) {
      diagnostics.silenceWarnings();
    } else {
      diagnostics.add(
          Diagnostic.note(
              Nodes.head(line), "this steers ASSIST's own program, and changes nothing here"));
    }
  }
}
