package org.relmodel.dsl.ide.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/** Lines that can be folded away under the first of them, counted from 1. */
public record Fold(int firstLine, int lastLine, boolean isComment) {

  /** The branches of blocks, and the statements and comments that take several lines. */
  public static List<Fold> of(Snapshot snapshot) {
    SourceText source = snapshot.source();
    List<Fold> folds = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (Lexeme lexeme : snapshot.lexemes()) {
      int line = source.lineAt(lexeme.span().offset());
      if (TokenKind.BLOCK_ENDS.contains(lexeme.kind()) && !open.isEmpty()) {
        folds.add(new Fold(open.pop(), line - 1, false));
      }
      if (TokenKind.BLOCK_STARTS.contains(lexeme.kind())) {
        open.push(line);
      } else if (lexeme.isComment()) {
        folds.add(over(source, lexeme.span(), true));
      }
    }
    for (Statement statement : snapshot.all(Statement.class)) {
      boolean isBlock = statement.eContents().stream().anyMatch(Block.class::isInstance);
      if (!isBlock && statement.eContainer() instanceof Block) {
        folds.add(over(source, Nodes.span(statement), false));
      }
    }
    return folds.stream()
        .filter(fold -> fold.firstLine < fold.lastLine)
        .sorted(Comparator.comparingInt(Fold::firstLine))
        .toList();
  }

  private static Fold over(SourceText source, Span span, boolean isComment) {
    return new Fold(source.lineAt(span.offset()), source.lineAt(span.end() - 1), isComment);
  }
}
