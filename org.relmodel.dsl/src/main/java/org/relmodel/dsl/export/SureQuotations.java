package org.relmodel.dsl.export;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;
import org.relmodel.formats.sure.Incompatibility;
import org.relmodel.formats.sure.WinSureDialect;

/**
 * Quoted text as the SURE export has it. It is copied, except for the statements that a setting
 * overrides, and the words that WinSURE needs spelt differently.
 */
final class SureQuotations {
  private final CompiledModel model;
  private final NavigableMap<Span, String> edits =
      new TreeMap<>(Comparator.comparingInt(Span::offset));

  SureQuotations(CompiledModel model) {
    this.model = model;
    edits.putAll(model.quoted().overridden(name -> SureNames.exported(model, name)));
    for (Incompatibility found : model.quoted().incompatibilities()) {
      if (!isEdited(found.place())) {
        respelling(found).ifPresent(text -> edits.put(found.place(), text));
      }
    }
  }

  private boolean isEdited(Span place) {
    Span before = edits.floorKey(place);
    return before != null && before.end() >= place.end();
  }

  private Optional<String> respelling(Incompatibility found) {
    String written = model.parsed().source().text(found.place());
    return switch (found.kind()) {
      case UNARY_PLUS -> Optional.of(" ");
      case LARGE_WHOLE_NUMBER -> Optional.of(WinSureDialect.numeral(written));
      case RESERVED_NAME -> Optional.of(SureNames.exported(model, written));
      case INNER_MINUS, MISSING_FUNCTION, ZERO_TO_ZERO -> Optional.empty();
    };
  }

  /** Without its quotation marks. */
  String text(SureText quoted) {
    Span place = Nodes.head(quoted);
    StringBuilder text = new StringBuilder(quoted.getText());
    for (Map.Entry<Span, String> edit : edits.descendingMap().entrySet()) {
      Span part = edit.getKey();
      if (place.contains(part.offset()) && place.contains(part.end())) {
        text.replace(part.offset() - place.offset(), part.end() - place.offset(), edit.getValue());
      }
    }
    return text.substring(1, text.length() - 1);
  }

  /** For what is copied although WinSURE refuses or misreads it. */
  List<Diagnostic> warnings() {
    return model.quoted().incompatibilities().stream()
        .filter(it -> !isEdited(it.place()))
        .flatMap(
            it ->
                problem(it.kind())
                    .map(text -> Diagnostic.warning(Code.NOT_EXPORTABLE, it.place(), text))
                    .stream())
        .toList();
  }

  private static Optional<String> problem(Incompatibility.Kind kind) {
    return switch (kind) {
      case INNER_MINUS ->
          Optional.of("WinSURE refuses a sign here; put it in brackets with its operand");
      case MISSING_FUNCTION -> Optional.of("WinSURE refuses this function, or takes it for 0");
      case ZERO_TO_ZERO -> Optional.of(Incompatibility.ZERO_TO_ZERO_TEXT);
      case UNARY_PLUS, LARGE_WHOLE_NUMBER, RESERVED_NAME -> Optional.empty();
    };
  }
}
