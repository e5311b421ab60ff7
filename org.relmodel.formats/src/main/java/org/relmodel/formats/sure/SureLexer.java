package org.relmodel.formats.sure;

import java.util.List;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Typography;
import org.relmodel.engine.model.Span;

/** Reads the tokens in a span of SURE text one at a time: names, numbers and operators. */
final class SureLexer {

  private final String text;
  private final int limit;
  private int start;
  private int end;
  private int lastEnd;

  /**
   * Any method that moves on throws {@link StatementException} at a comment that is never closed.
   */
  SureLexer(String text, Span span) {
    this.text = text;
    limit = span.end();
    end = span.offset();
    advance();
  }

  /** Adds the statements in a span, without their semicolons. */
  static void split(String text, Span span, List<Span> statements) {
    SureLexer lexer = new SureLexer(text, span);
    while (!lexer.isAtEnd()) {
      if (!lexer.is(";")) {
        statements.add(lexer.skipStatement());
      }
      lexer.advance();
    }
  }

  /** Skips to the next semicolon, and returns the span that was skipped. */
  Span skipStatement() {
    int first = start;
    while (!isAtEnd() && !is(";")) {
      advance();
    }
    return since(first);
  }

  void advance() {
    lastEnd = end;
    start = afterBlanks(end);
    end = start + 1;
    if (isAtEnd()) {
      end = start;
    } else if (isName()) {
      while (isLetter(at(end)) || isDigit(at(end))) {
        end++;
      }
    } else if (isNumber()) {
      end = afterNumber();
    } else if (isPair(at(start), at(end))) {
      end++;
    }
  }

  private static boolean isPair(char first, char second) {
    return (first == '*' && second == '*')
        || (first == '<' && second == '>')
        || ((first == '<' || first == '>') && second == '=')
        || Character.isHighSurrogate(first);
  }

  private int afterBlanks(int from) {
    int next = from;
    while (next < limit) {
      char first = at(next);
      if (Character.isWhitespace(first)) {
        next++;
      } else if (first == '{') {
        next = afterComment(next, "{", "}");
      } else if (first == '(' && at(next + 1) == '*') {
        next = afterComment(next, "(*", "*)");
      } else {
        break;
      }
    }
    return Math.min(next, limit);
  }

  private int afterComment(int from, String opening, String closing) {
    int found = text.indexOf(closing, from + opening.length());
    if (found < 0 || found >= limit) {
      throw new StatementException(
          Code.SYNTAX,
          new Span(from, opening.length()),
          "this comment is never closed with " + closing);
    }
    return found + closing.length();
  }

  private int afterNumber() {
    int next = afterDigits(start);
    next = at(next) == '.' ? afterDigits(next + 1) : next;
    int digits = at(next + 1) == '+' || at(next + 1) == '-' ? next + 2 : next + 1;
    return "eEdD".indexOf(at(next)) >= 0 && isDigit(at(digits)) ? afterDigits(digits) : next;
  }

  private int afterDigits(int from) {
    int next = from;
    while (isDigit(at(next))) {
      next++;
    }
    return next;
  }

  private char at(int offset) {
    return offset < limit ? text.charAt(offset) : ' ';
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  /** As in WinSURE, an underscore counts as a letter. */
  private static boolean isLetter(char character) {
    return character == '_'
        || (character >= 'A' && character <= 'Z')
        || (character >= 'a' && character <= 'z');
  }

  boolean isAtEnd() {
    return start >= limit;
  }

  boolean isName() {
    return isLetter(at(start));
  }

  boolean isQuote() {
    return Typography.isQuote(at(start));
  }

  private boolean isNonAscii() {
    return at(start) > '~';
  }

  boolean isNumber() {
    return isDigit(at(start)) || (at(start) == '.' && isDigit(at(start + 1)));
  }

  boolean is(String token) {
    if (isNonAscii()) {
      return token.equals(Typography.comparison(text.substring(start, end)));
    }
    return end - start == token.length()
        && text.regionMatches(true, start, token, 0, token.length());
  }

  /** Whether a bracket opens here that holds a comma of its own. */
  boolean isAtPair() {
    SureLexer ahead = new SureLexer(text, new Span(start, limit - start));
    int depth = 0;
    do {
      depth += (ahead.is("(") || ahead.is("[") ? 1 : 0) - (ahead.is(")") || ahead.is("]") ? 1 : 0);
      ahead.advance();
    } while (depth > 0 && !ahead.isAtEnd() && !(depth == 1 && ahead.is(",")));
    return depth == 1 && ahead.is(",");
  }

  /** Consumes the current token if it is the given one. */
  boolean accept(String token) {
    boolean isThere = is(token);
    if (isThere) {
      advance();
    }
    return isThere;
  }

  void require(String token) {
    if (!accept(token)) {
      throw missing("a " + token);
    }
  }

  /** Consumes the current token and returns it. */
  String take() {
    String token = text.substring(start, end);
    advance();
    return token;
  }

  String takeName() {
    if (!isName()) {
      throw missing("a name");
    }
    return take();
  }

  /** The text from the current token on. Nothing is consumed. */
  String rest() {
    return text.substring(start, limit);
  }

  Span place() {
    return new Span(start, end - start);
  }

  /** From an offset to the end of the last token that was consumed. */
  Span since(int offset) {
    return new Span(offset, Math.max(0, lastEnd - offset));
  }

  void requireEnd() {
    if (!isAtEnd()) {
      boolean beginsLine = text.substring(lastEnd, start).matches("(?s).*[\r\n].*");
      throw beginsLine
          ? new StatementException(
              Code.MISSING_SEMICOLON, new Span(lastEnd, 0), "a ; is missing here")
          : missing("an operator or ;");
    }
  }

  StatementException missing(String wanted) {
    if (isNonAscii()) {
      return new StatementException(
          Code.SYNTAX, place(), Typography.illegalCharacterMessage(text.codePointAt(start)));
    } else if (is(",") && start == lastEnd && isDigit(at(start - 1)) && isDigit(at(end))) {
      int first = start;
      while (first > 0 && isDigit(at(first - 1))) {
        first--;
      }
      SureLexer after = new SureLexer(text, new Span(end, limit - end));
      return new StatementException(
          Code.SYNTAX,
          place(),
          Typography.decimalComma(text.substring(first, start), after.take()));
    }
    return isAtEnd()
        ? new StatementException(Code.SYNTAX, new Span(lastEnd, 0), wanted + " is missing here")
        : new StatementException(
            Code.SYNTAX, place(), wanted + " is missing before " + text.substring(start, end));
  }
}
