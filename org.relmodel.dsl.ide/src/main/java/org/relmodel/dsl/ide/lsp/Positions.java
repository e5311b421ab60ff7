package org.relmodel.dsl.ide.lsp;

import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.engine.model.Span;

/** Converts between offsets and the protocol's positions: from 0, and in UTF-16 units. */
record Positions(SourceText source) {

  /** A position past the end of its line, or of the text, means that end. */
  int offset(Position position) {
    if (position.getLine() >= source.lineAt(source.text().length())) {
      return source.text().length();
    }
    Span line = source.line(Math.max(0, position.getLine()) + 1);
    return line.offset() + Math.max(0, Math.min(position.getCharacter(), line.length()));
  }

  Span span(Range range) {
    int start = offset(range.getStart());
    return new Span(start, Math.max(0, offset(range.getEnd()) - start));
  }

  Position position(int offset) {
    int line = source.lineAt(offset);
    return new Position(line - 1, offset - source.line(line).offset());
  }

  Range range(Span span) {
    return new Range(position(span.offset()), position(span.end()));
  }

  List<TextEdit> edits(List<Edit> edits) {
    return edits.stream().map(edit -> new TextEdit(range(edit.span()), edit.text())).toList();
  }

  SourceText after(TextDocumentContentChangeEvent change) {
    String text = source.text();
    Span replaced =
        change.getRange() == null ? new Span(0, text.length()) : span(change.getRange());
    return new SourceText(
        source.name(),
        text.substring(0, replaced.offset()) + change.getText() + text.substring(replaced.end()));
  }
}
