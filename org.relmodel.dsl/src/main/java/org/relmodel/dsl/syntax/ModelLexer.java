package org.relmodel.dsl.syntax;

import java.util.Map;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.RecognitionException;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Typography;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;
import org.relmodel.engine.model.Span;

/** Scans the tokens that need lookahead, as {@code 0..3} does, or that may be left unfinished. */
final class ModelLexer extends InternalRelmodelLexer {
  private static final Map<String, Integer> COMPARISONS =
      Map.of(
          "<=",
          LessThanSignEqualsSign,
          ">=",
          GreaterThanSignEqualsSign,
          "<>",
          LessThanSignGreaterThanSign);

  private final SyntaxReport report;

  ModelLexer(CharStream text, SyntaxReport report) {
    super(text);
    this.report = report;
  }

  @Override
  public void mTokens() throws RecognitionException {
    int first = input.LA(1);
    if (isDigit(1) || (first == '.' && isDigit(2))) {
      scanNumber();
    } else if (isAt('(', '*')) {
      scanComment();
    } else if (first == '{') {
      scanBraces();
    } else if (first == '+' || first == '-') {
      // Whether two make one sign depends on what follows them.
      take(1, first == '+' ? PlusSign : HyphenMinus);
    } else if (first == '~') {
      take(isAt('~', '~') ? 2 : 1, isAt('~', '~') ? XOR : NOT);
    } else if (isDebugging()) {
      take(next(";\r\n") - 1, C_OPTION);
    } else {
      scanOther(first);
    }
  }

  private void scanOther(int first) throws RecognitionException {
    Integer comparison =
        first > '~' ? COMPARISONS.get(Typography.comparison(Character.toString(first))) : null;
    if (Typography.isQuote(first)) {
      scanQuoted();
    } else if (isAt('/', '/')) {
      report.error(Code.SYNTAX, new Span(input.index(), 2), "a comment is written (* ... *)");
      take(next("\r\n") - 1, RULE_COMMENT);
    } else if (comparison != null) {
      take(1, comparison);
    } else if (Character.isHighSurrogate((char) first) && input.LA(2) != EOF) {
      take(2, RULE_ANY_OTHER);
    } else {
      super.mTokens();
    }
  }

  private void scanNumber() {
    int next = afterDigits(1);
    if (input.LA(next) == '.' && input.LA(next + 1) != '.') {
      next = afterDigits(next + 1);
    }
    if ("eEdD".indexOf(input.LA(next)) >= 0) {
      int digits = "+-".indexOf(input.LA(next + 1)) >= 0 ? next + 2 : next + 1;
      next = isDigit(digits) ? afterDigits(digits) : next;
    }
    take(next - 1, RULE_NUMBER);
  }

  private void scanComment() {
    Span opening = new Span(input.index(), 2);
    boolean reopened = false;
    take(2, RULE_COMMENT);
    while (input.LA(1) != EOF && !isAt('*', ')')) {
      reopened |= isAt('(', '*') && input.LA(3) != ')';
      input.consume();
    }
    if (input.LA(1) == EOF) {
      report.abandon(opening, "this comment is never closed with *)");
      return;
    }
    take(2, RULE_COMMENT);
    if (reopened) {
      // A forgotten *) silently takes the rules up to the next comment out of the model.
      report.add(
          Diagnostic.warning(
              Code.NESTED_COMMENT,
              opening,
              "another (* stands inside this comment; is its *) missing?"));
    }
  }

  private void scanBraces() {
    Span opening = new Span(input.index(), 1);
    int closing = next("}");
    if (input.LA(closing) == EOF) {
      report.abandon(opening, "this comment is never closed with }");
      closing--;
    } else if (next("{}") < closing) {
      report.add(
          Diagnostic.warning(
              Code.NESTED_COMMENT,
              opening,
              "another { stands inside this comment; is its } missing?"));
    }
    take(closing, RULE_COMMENT);
  }

  /** ASSIST's DEBUG$ and its argument are one word, since no other name has a dollar sign. */
  private boolean isDebugging() {
    return input.LA(6) == '$'
        && input.substring(input.index(), input.index() + 4).equalsIgnoreCase("DEBUG");
  }

  private void scanQuoted() {
    int closing = closingQuote();
    if (input.LA(closing) == EOF) {
      report.error(
          Code.SYNTAX, new Span(input.index(), 1), "this quoted text is never closed with \"");
      take(next("\r\n") - 1, RULE_COMMENT);
    } else {
      take(closing, RULE_QUOTED);
    }
  }

  /** Curly quotation marks close straight ones too, but a pair of them may stand inside. */
  private int closingQuote() {
    int inner = 0;
    int ahead = 2;
    for (; input.LA(ahead) != EOF && input.LA(ahead) != '"'; ahead++) {
      if (Typography.isQuote(input.LA(ahead))) {
        boolean opens = input.LA(1) == '"' && input.LA(ahead) != '”';
        if (opens) {
          inner++;
        } else if (inner-- == 0) {
          break;
        }
      }
    }
    return ahead;
  }

  /**
   * The lookahead index, past the present character, of the first of some characters or of the end
   * of the text.
   */
  private int next(String characters) {
    int ahead = 2;
    while (input.LA(ahead) != EOF && characters.indexOf(input.LA(ahead)) < 0) {
      ahead++;
    }
    return ahead;
  }

  private int afterDigits(int from) {
    int ahead = from;
    while (isDigit(ahead)) {
      ahead++;
    }
    return ahead;
  }

  private boolean isDigit(int ahead) {
    return input.LA(ahead) >= '0' && input.LA(ahead) <= '9';
  }

  private boolean isAt(char first, char second) {
    return input.LA(1) == first && input.LA(2) == second;
  }

  private void take(int characters, int type) {
    input.seek(input.index() + characters);
    state.type = type;
  }
}
