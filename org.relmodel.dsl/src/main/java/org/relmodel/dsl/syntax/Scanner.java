package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;

/**
 * Splits a text into tokens, and decides which words are keywords. A word that was not reserved in
 * 1986 is a keyword only where no name could stand, so every older model keeps its meaning.
 */
final class Scanner {
  private final List<CommonToken> words;
  private final Set<CommonToken> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The word that began the present statement, and the number of equals signs since. */
  private TokenKind statement = TokenKind.NONE;

  private int equalsSigns;
  private boolean mayBegin = true;
  private boolean inMoments;

  private Scanner(List<CommonToken> words) {
    this.words = words;
  }

  static List<CommonToken> tokens(CharStream text, SyntaxReport report) {
    List<CommonToken> tokens = new ArrayList<>();
    ModelLexer lexer = new ModelLexer(text, report);
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      tokens.add((CommonToken) token);
    }
    Scanner scanner =
        new Scanner(
            tokens.stream()
                .filter(token -> TokenKind.of(token.getType()) != TokenKind.HIDDEN)
                .toList());
    IntStream.range(0, scanner.words.size()).forEach(scanner::read);
    tokens.removeIf(scanner.absorbed::contains);
    return tokens;
  }

  private void read(int at) {
    CommonToken word = words.get(at);
    if (isName(at)) {
      word.setType(TokenKind.NAME.tokenType());
    }
    joinStep(at);
    TokenKind kind = kind(at);
    if (kind.endsStatement() || kind == TokenKind.THEN) {
      statement = kind;
      equalsSigns = 0;
    }
    equalsSigns += kind == TokenKind.EQUALS ? 1 : 0;
    boolean endsMoments = inMoments && word.getType() == InternalRelmodelLexer.GreaterThanSign;
    inMoments =
        kind(at - 1) == TokenKind.BY
            ? word.getType() == InternalRelmodelLexer.LessThanSign
            : inMoments && !endsMoments;
    // A block's name, FOR's head and a rate in angle brackets have no semicolon after them.
    mayBegin =
        endsMoments
            || TokenKind.BEFORE_STATEMENTS.contains(kind)
            || TokenKind.OPERAND_ENDS.contains(kind);
  }

  private boolean isName(int at) {
    TokenKind kind = kind(at);
    boolean isDefined = kind(at + 1) == TokenKind.EQUALS;
    if (TokenKind.UNRESERVED.contains(kind)) {
      return !mayBegin
          || isAssigned(at)
          || (isDefined && !(kind == TokenKind.TRIM && kind(at + 3) == TokenKind.WITH));
    } else if (TokenKind.INFIXES.contains(kind)) {
      return isDefined || !canFollow(at);
    }
    return kind == TokenKind.BOOLEAN && !isType(at);
  }

  /**
   * Whether an element or a step follows, as in a BEHAVIOR. Only a condition begins with a square
   * bracket.
   */
  private boolean isAssigned(int at) {
    return (isSign(at + 1) && isSign(at + 2) && kind(at + 3) == TokenKind.SEMICOLON)
        || (kind(at + 1) == TokenKind.OPEN
            && words.get(at + 1).getText().equals("[")
            && !kind(at).begins(Trait.CONDITION));
  }

  private boolean canFollow(int at) {
    TokenKind before = kind(at - 1);
    return switch (kind(at)) {
      case ONCE -> before == TokenKind.AFTER && beginsExpression(at + 1) && !isSign(at + 1);
      case RUN -> before == TokenKind.STOP;
      default ->
          TokenKind.OPERAND_ENDS.contains(before)
              || before == TokenKind.TRIM
              || (kind(at - 2) == TokenKind.STEP && absorbed.contains(words.get(at - 1)));
    };
  }

  private boolean isType(int at) {
    TokenKind before = kind(at - 1);
    TokenKind after = kind(at + 1);
    if (statement == TokenKind.SPACE) {
      return (before == TokenKind.COLON || before == TokenKind.OF)
          && (after == TokenKind.COMMA || after == TokenKind.CLOSE);
    } else if (statement == TokenKind.INPUT) {
      return after == TokenKind.QUOTED || beginsExpression(at + 1);
    }
    boolean isDefinition =
        !statement.begins(Trait.CONDITION)
            && statement != TokenKind.TRANTO
            && statement != TokenKind.FOR;
    return isDefinition
        && before == TokenKind.EQUALS
        && equalsSigns == 1
        && beginsExpression(at + 1);
  }

  private boolean beginsExpression(int at) {
    TokenKind kind = kind(at);
    return TokenKind.OPERAND_STARTS.contains(kind)
        || TokenKind.UNRESERVED.contains(kind)
        || TokenKind.INFIXES.contains(kind)
        || kind == TokenKind.NOT
        || kind == TokenKind.ARRAY
        || isSign(at);
  }

  /** {@code N--} ends an assignment; in {@code N--1} the signs stay two. */
  private void joinStep(int at) {
    CommonToken word = words.get(at);
    if (isSign(at) && isSign(at + 1) && endsAssignment(at + 2)) {
      CommonToken second = words.get(at + 1);
      if (second.getType() == word.getType() && second.getStartIndex() == word.getStopIndex() + 1) {
        word.setType(
            word.getType() == InternalRelmodelLexer.PlusSign
                ? InternalRelmodelLexer.PlusSignPlusSign
                : InternalRelmodelLexer.HyphenMinusHyphenMinus);
        word.setStopIndex(second.getStopIndex());
        absorbed.add(second);
      }
    }
  }

  private boolean endsAssignment(int at) {
    return EnumSet.of(TokenKind.COMMA, TokenKind.BY, TokenKind.SEMICOLON, TokenKind.NONE)
            .contains(kind(at))
        || (kind(at) == TokenKind.AFTER && TokenKind.OPERAND_STARTS.contains(kind(at + 1)));
  }

  private boolean isSign(int at) {
    int type = at < words.size() ? words.get(at).getType() : Token.EOF;
    return type == InternalRelmodelLexer.PlusSign || type == InternalRelmodelLexer.HyphenMinus;
  }

  private TokenKind kind(int at) {
    return at < 0 || at >= words.size() ? TokenKind.NONE : TokenKind.of(words.get(at).getType());
  }
}
