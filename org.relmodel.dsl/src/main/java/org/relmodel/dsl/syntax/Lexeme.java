package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.Token;
import org.relmodel.analysis.source.Typography;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;
import org.relmodel.engine.model.Span;

/**
 * A word, sign or comment in its plain spelling. Unlike the tree, lexemes are complete whatever
 * syntax errors the text has.
 */
public record Lexeme(TokenKind kind, Span span, String text) {

  /** Everything in a text but its white space. */
  public static List<Lexeme> of(String text) {
    List<Lexeme> lexemes = new ArrayList<>();
    int offset = 0;
    for (Token token :
        Scanner.tokens(new ANTLRStringStream(Typography.plain(text)), new SyntaxReport())) {
      String written = token.getText();
      if (token.getType() != InternalRelmodelLexer.RULE_WS) {
        lexemes.add(
            new Lexeme(TokenKind.of(token.getType()), new Span(offset, written.length()), written));
      }
      offset += written.length();
    }
    return List.copyOf(lexemes);
  }

  /** How many words and signs a plain text has. They are counted without being stored. */
  public static long count(String text) {
    ModelLexer lexer = new ModelLexer(new ANTLRStringStream(text), new SyntaxReport());
    return Stream.generate(lexer::nextToken)
        .map(it -> TokenKind.of(it.getType()))
        .takeWhile(it -> it != TokenKind.NONE)
        .filter(it -> it != TokenKind.HIDDEN)
        .count();
  }

  public boolean is(TokenKind other) {
    return kind == other;
  }

  public boolean isComment() {
    return kind == TokenKind.HIDDEN;
  }
}
