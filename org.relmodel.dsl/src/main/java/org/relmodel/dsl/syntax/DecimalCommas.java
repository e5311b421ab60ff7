package org.relmodel.dsl.syntax;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Typography;

/** Finds the decimal commas that would parse, since in brackets a comma also parts two values. */
final class DecimalCommas {
  private static final Pattern WHOLE = Pattern.compile("0|[1-9]\\d*");
  private static final Pattern ZERO_LED = Pattern.compile("0\\d+([eEdD].*)?");
  private static final Pattern SCALED = Pattern.compile("\\d+[eEdD]-\\d+");

  private DecimalCommas() {}

  static void report(Word first, SyntaxReport report) {
    int brackets = 0;
    for (Word word = first; !word.is(Kind.NONE); word = word.next()) {
      brackets += (word.is(Kind.OPEN) ? 1 : 0) - (word.is(Kind.CLOSE) ? 1 : 0);
      brackets = word.kind().endsStatement() ? 0 : brackets;
      if (brackets > 0 && joinsNumbers(word) && isDecimal(word)) {
        report.error(Code.SYNTAX, word.span(), advice(word) + ", or put a space after the comma");
      }
    }
  }

  static boolean joinsNumbers(Word comma) {
    return comma.is(Kind.COMMA)
        && Stream.of(comma.previous(), comma.next()).allMatch(side -> side.is(Kind.NUMBER))
        && comma.previous().touchesNext()
        && comma.touchesNext();
  }

  static String advice(Word comma) {
    return Typography.decimalComma(comma.previous().text(), comma.next().text());
  }

  /** As in (0,001), or in (1,5E-4, 2,5E-4), where the commas that part values have a space. */
  private static boolean isDecimal(Word comma) {
    String after = comma.next().text();
    boolean othersAreSpaced =
        Stream.of(comma.previous().previous(), comma.next().next())
            .anyMatch(it -> it.is(Kind.COMMA) && !it.touchesNext());
    return WHOLE.matcher(comma.previous().text()).matches()
        && (ZERO_LED.matcher(after).matches()
            || (othersAreSpaced && SCALED.matcher(after).matches()));
  }
}
