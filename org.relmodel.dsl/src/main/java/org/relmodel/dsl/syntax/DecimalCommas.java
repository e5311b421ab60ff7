package org.relmodel.dsl.syntax;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Typography;

/**
 * Finds the decimal commas that would parse, since in brackets a comma also separates two values.
 */
final class DecimalCommas {
  private static final Pattern WHOLE = Pattern.compile("0|[1-9]\\d*");
  private static final Pattern LEADING_ZERO = Pattern.compile("0\\d+([eEdD].*)?");
  private static final Pattern SCALED = Pattern.compile("\\d+[eEdD]-\\d+");
  private static final Pattern FRACTION = Pattern.compile("0,\\d\\d+");
  private static final String OR_SPACE = ", or put a space after the comma";

  private DecimalCommas() {}

  static void report(LinkedToken first, SyntaxReport report) {
    int brackets = 0;
    boolean listsStates = false;
    for (LinkedToken word = first; !word.is(TokenKind.NONE); word = word.next()) {
      boolean opens =
          word.is(TokenKind.OPEN) || (word.previous().is(TokenKind.BY) && word.text().equals("<"));
      brackets += (opens ? 1 : 0) - (word.is(TokenKind.CLOSE) ? 1 : 0);
      if (word.kind().endsStatement() || word.is(TokenKind.BY)) {
        brackets = 0;
        listsStates = word.is(TokenKind.START) || word.is(TokenKind.TRANTO);
      } else if (brackets > 0 && !listsStates && mayBeDecimal(word)) {
        diagnose(word).ifPresent(report::add);
      }
    }
  }

  private static Optional<Diagnostic> diagnose(LinkedToken comma) {
    if (LEADING_ZERO.matcher(comma.next().text()).matches()
        || (isAmongSpacedCommas(comma) && isTypical(comma))) {
      return Optional.of(Diagnostic.error(Code.SYNTAX, comma.span(), advice(comma) + OR_SPACE));
    }
    LinkedToken later = comma.next().next().next().next();
    boolean repeats =
        comma.next().next().is(TokenKind.COMMA)
            && mayBeDecimal(later)
            && isTypical(comma)
            && isTypical(later);
    return isAmongSpacedCommas(comma) || repeats
        ? Optional.of(
            Diagnostic.warning(
                Code.SYNTAX,
                comma.span(),
                "this is read as two values; " + advice(comma) + OR_SPACE))
        : Optional.empty();
  }

  static boolean joinsNumbers(LinkedToken comma) {
    return comma.is(TokenKind.COMMA)
        && Stream.of(comma.previous(), comma.next()).allMatch(side -> side.is(TokenKind.NUMBER))
        && comma.previous().touchesNext()
        && comma.touchesNext();
  }

  static String advice(LinkedToken comma) {
    return Typography.decimalComma(comma.previous().text(), comma.next().text());
  }

  private static boolean mayBeDecimal(LinkedToken comma) {
    return joinsNumbers(comma)
        && WHOLE.matcher(comma.previous().text()).matches()
        && !comma.next().text().contains(".");
  }

  /** As in (1,5, 2,5), where the commas that separate values are followed by a space. */
  private static boolean isAmongSpacedCommas(LinkedToken comma) {
    List<LinkedToken> beside =
        Stream.of(comma.previous().previous(), comma.next().next())
            .filter(it -> it.is(TokenKind.COMMA))
            .toList();
    return !beside.isEmpty() && beside.stream().noneMatch(LinkedToken::touchesNext);
  }

  /** Whether it would be a rate, as 1,5E-4 would, or a probability, as 0,99 would. */
  private static boolean isTypical(LinkedToken comma) {
    return SCALED.matcher(comma.next().text()).matches()
        || FRACTION.matcher(comma.previous().text() + "," + comma.next().text()).matches();
  }
}
