package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;

/**
 * Cuts a text into tokens. A keyword that is not reserved counts as one only where a statement can
 * begin and no definition does; anywhere else it is a name.
 */
final class Scanner {
  private Scanner() {}

  static List<CommonToken> tokens(CharStream text, SyntaxReport report) {
    List<CommonToken> tokens = new ArrayList<>();
    ModelLexer lexer = new ModelLexer(text, report);
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      tokens.add((CommonToken) token);
    }
    findNames(tokens.stream().filter(token -> kind(token) != Kind.HIDDEN).toList());
    return tokens;
  }

  private static void findNames(List<CommonToken> words) {
    Kind before = Kind.NONE;
    boolean mayBegin = true;
    boolean inMoments = false;
    for (int at = 0; at < words.size(); at++) {
      CommonToken word = words.get(at);
      boolean isDefined = at + 1 < words.size() && kind(words.get(at + 1)) == Kind.EQUALS;
      if (Kind.UNRESERVED.contains(kind(word)) && (isDefined || !mayBegin)) {
        word.setType(Kind.NAME.tokenType());
      }
      boolean endsMoments = inMoments && word.getType() == InternalRelmodelLexer.GreaterThanSign;
      inMoments =
          before == Kind.BY
              ? word.getType() == InternalRelmodelLexer.LessThanSign
              : inMoments && !endsMoments;
      before = kind(word);
      // A block's name, FOR's head and a rate in angle brackets have no semicolon after them.
      mayBegin =
          endsMoments
              || Kind.BEFORE_STATEMENTS.contains(before)
              || Kind.OPERAND_ENDS.contains(before);
    }
  }

  private static Kind kind(Token token) {
    return Kind.of(token.getType());
  }
}
