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
 * Cuts a text into tokens. A word that was not reserved in 1986 is a keyword only where no name
 * could stand, so every older model keeps its meaning.
 */
final class Scanner {
  private final List<CommonToken> words;
  private final Set<CommonToken> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The word that began the present statement, and whether an equals sign has come since. */
  private Kind statement = Kind.NONE;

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
            tokens.stream().filter(token -> Kind.of(token.getType()) != Kind.HIDDEN).toList());
    IntStream.range(0, scanner.words.size()).forEach(scanner::read);
    tokens.removeIf(scanner.absorbed::contains);
    return tokens;
  }

  private void read(int at) {
    CommonToken word = words.get(at);
    if (isName(at)) {
      word.setType(Kind.NAME.tokenType());
    }
    joinStep(at);
    Kind kind = kind(at);
    if (kind.endsStatement() || kind == Kind.THEN) {
      statement = kind;
      equalsSigns = 0;
    }
    equalsSigns += kind == Kind.EQUALS ? 1 : 0;
    boolean endsMoments = inMoments && word.getType() == InternalRelmodelLexer.GreaterThanSign;
    inMoments =
        kind(at - 1) == Kind.BY
            ? word.getType() == InternalRelmodelLexer.LessThanSign
            : inMoments && !endsMoments;
    // A block's name, FOR's head and a rate in angle brackets have no semicolon after them.
    mayBegin =
        endsMoments || Kind.BEFORE_STATEMENTS.contains(kind) || Kind.OPERAND_ENDS.contains(kind);
  }

  private boolean isName(int at) {
    Kind kind = kind(at);
    boolean isDefined = kind(at + 1) == Kind.EQUALS;
    if (Kind.UNRESERVED.contains(kind)) {
      return !mayBegin
          || isAssigned(at)
          || (isDefined && !(kind == Kind.TRIM && kind(at + 3) == Kind.WITH));
    } else if (Kind.INFIXES.contains(kind)) {
      return isDefined || !canFollow(at);
    }
    return kind == Kind.BOOLEAN && !isType(at);
  }

  /**
   * Whether an element or a step follows, as in a BEHAVIOR. Only a condition begins with a square
   * bracket.
   */
  private boolean isAssigned(int at) {
    return (isSign(at + 1) && isSign(at + 2) && kind(at + 3) == Kind.SEMICOLON)
        || (kind(at + 1) == Kind.OPEN
            && words.get(at + 1).getText().equals("[")
            && kind(at) != Kind.ASSERT
            && kind(at) != Kind.PRUNEIF);
  }

  private boolean canFollow(int at) {
    Kind before = kind(at - 1);
    return switch (kind(at)) {
      case ONCE -> before == Kind.AFTER && beginsExpression(at + 1) && !isSign(at + 1);
      case RUN -> before == Kind.STOP;
      default ->
          Kind.OPERAND_ENDS.contains(before)
              || before == Kind.TRIM
              || (kind(at - 2) == Kind.STEP && absorbed.contains(words.get(at - 1)));
    };
  }

  private boolean isType(int at) {
    Kind before = kind(at - 1);
    Kind after = kind(at + 1);
    if (statement == Kind.SPACE) {
      return (before == Kind.COLON || before == Kind.OF)
          && (after == Kind.COMMA || after == Kind.CLOSE);
    } else if (statement == Kind.INPUT) {
      return after == Kind.QUOTED || beginsExpression(at + 1);
    }
    boolean isDefinition =
        !EnumSet.of(Kind.IF, Kind.DEATHIF, Kind.PRUNEIF, Kind.ASSERT, Kind.TRANTO, Kind.FOR)
            .contains(statement);
    return isDefinition && before == Kind.EQUALS && equalsSigns == 1 && beginsExpression(at + 1);
  }

  private boolean beginsExpression(int at) {
    Kind kind = kind(at);
    return Kind.OPERAND_STARTS.contains(kind)
        || Kind.UNRESERVED.contains(kind)
        || Kind.INFIXES.contains(kind)
        || kind == Kind.NOT
        || kind == Kind.ARRAY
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
    return EnumSet.of(Kind.COMMA, Kind.BY, Kind.SEMICOLON, Kind.NONE).contains(kind(at))
        || (kind(at) == Kind.AFTER && Kind.OPERAND_STARTS.contains(kind(at + 1)));
  }

  private boolean isSign(int at) {
    int type = at < words.size() ? words.get(at).getType() : Token.EOF;
    return type == InternalRelmodelLexer.PlusSign || type == InternalRelmodelLexer.HyphenMinus;
  }

  private Kind kind(int at) {
    return at < 0 || at >= words.size() ? Kind.NONE : Kind.of(words.get(at).getType());
  }
}
