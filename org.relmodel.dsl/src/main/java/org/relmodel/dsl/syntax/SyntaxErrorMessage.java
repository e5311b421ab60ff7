package org.relmodel.dsl.syntax;

import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Typography;

/**
 * Builds the diagnostic for a syntax error at a word, in the terms of the language and not of its
 * grammar.
 */
final class SyntaxErrorMessage {
  private final LinkedToken found;
  private final LinkedToken last;

  SyntaxErrorMessage(LinkedToken found) {
    this.found = found;
    last = found.previous();
  }

  /** Whether the word is so plainly the next statement that only a semicolon can be missing. */
  boolean beginsStatement() {
    return found.kind().endsStatement()
        || found.is(TokenKind.QUOTED)
        || (found.is(TokenKind.NAME) && found.next().is(TokenKind.EQUALS));
  }

  Diagnostic missingSemicolon() {
    return Diagnostic.error(
        Code.MISSING_SEMICOLON, last.span().atEnd(), "a ; is missing after " + last.text());
  }

  Diagnostic noStatement() {
    return lexicalError()
        .orElseGet(() -> at(found, "a statement cannot begin with " + shown(found)));
  }

  /** A name at the start of a statement, with no equals sign after it. */
  Diagnostic noDefinition() {
    return lexicalError()
        .orElseGet(
            () ->
                at(
                    last,
                    "%s begins no statement; a definition is written %1$s = value;"
                        .formatted(last.text())));
  }

  /** The parser wanted a closing bracket for the one given. */
  Diagnostic unclosed(LinkedToken bracket) {
    String closing = bracket.text().equals("(") ? ")" : "]";
    if (found.kind().endsStatement() || found.is(TokenKind.THEN) || found.is(TokenKind.BY)) {
      return at(bracket, "this %s is never closed with %s".formatted(bracket.text(), closing));
    }
    return found.is(TokenKind.CLOSE)
        ? at(
            found,
            "this %s does not match the %s before it".formatted(found.text(), bracket.text()))
        : afterValue("a comma or " + closing);
  }

  Diagnostic closesNothing() {
    return at(found, "this " + found.text() + " closes nothing");
  }

  /** A whole value has been read, and something else should follow it. */
  Diagnostic afterValue(String wanted) {
    return lexicalError().or(this::missingOperator).orElseGet(() -> missing(wanted));
  }

  Diagnostic missing(String wanted) {
    if (found.is(TokenKind.NONE) || (found.beginsLine && found.kind().endsStatement())) {
      return Diagnostic.error(
          Code.SYNTAX, last.span().atEnd(), wanted + " is missing after " + last.text());
    }
    return lexicalError().orElseGet(() -> at(found, wanted + " is missing before " + shown(found)));
  }

  /** The errors whose message does not depend on what was expected. */
  private Optional<Diagnostic> lexicalError() {
    if (found.is(TokenKind.ILLEGAL)) {
      return Optional.of(
          at(found, Typography.illegalCharacterMessage(found.text().codePointAt(0))));
    }
    if (last.is(TokenKind.NUMBER)
        && found.is(TokenKind.NAME)
        && found.next().is(TokenKind.ILLEGAL)) {
      return new SyntaxErrorMessage(found.next()).lexicalError();
    }
    if (found.text().equals("^")) {
      return Optional.of(at(found, "a power is written **; ^ only joins a name and an index"));
    }
    return Stream.of(found, last)
        .filter(DecimalCommas::joinsNumbers)
        .map(comma -> at(comma, DecimalCommas.advice(comma)))
        .findFirst();
  }

  private Optional<Diagnostic> missingOperator() {

    boolean operands =
        TokenKind.OPERAND_ENDS.contains(last.kind())
            && TokenKind.OPERAND_STARTS.contains(found.kind());
    if (operands && last.touchesNext()) {
      return Optional.of(
          at(found, "an operator is missing between " + last.text() + " and " + found.text()));
    }
    return Optional.empty();
  }

  /** A second comparison in a row, if that is what the word begins. */
  Optional<Diagnostic> chainedComparison() {
    return found.is(TokenKind.EQUALS) || found.is(TokenKind.INEQUALITY)
        ? Optional.of(at(found, "comparisons cannot be chained; join them with AND"))
        : Optional.empty();
  }

  private static String shown(LinkedToken word) {
    return word.is(TokenKind.QUOTED) ? "quoted text" : word.text();
  }

  private static Diagnostic at(LinkedToken word, String message) {
    return Diagnostic.error(Code.SYNTAX, word.span(), message);
  }
}
