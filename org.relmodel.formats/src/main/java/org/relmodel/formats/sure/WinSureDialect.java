package org.relmodel.formats.sure;

import java.math.BigDecimal;
import java.util.Set;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.Rational;

/** The names and numbers that WinSURE can read. */
public final class WinSureDialect {
  /** The words that it refuses as the name of a constant. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          BY CALC CLEAR DEBUG EXIT FAST HELP IF INITIAL_PROB INITIAL_PROBS INPUT LEE LINEAR ORPROB
          PLOT PRUNESTATES READ READ0 RUN SHOW THEN TO CYC DIV MOD
          ABS ARCCOS ARCSIN ARCTAN COMB COS EXP FACT GAM LN PERM SIN SQRT"""
              .split("\\s"));

  /** SURE's manual has more, but WinSURE refuses those, or takes them for 0. */
  private static final Set<String> FUNCTIONS =
      Set.of("EXP", "LN", "SIN", "COS", "ARCSIN", "ARCCOS", "ARCTAN", "SQRT", "ABS");

  private static final BigDecimal MAX_WHOLE = BigDecimal.valueOf(Integer.MAX_VALUE);
  private static final int MAX_WHOLE_DIGITS = MAX_WHOLE.precision();

  private WinSureDialect() {}

  public static boolean isReserved(String name) {
    return RESERVED.contains(Names.key(name));
  }

  public static boolean hasFunction(String name) {
    return FUNCTIONS.contains(Names.key(name));
  }

  public static String number(Rational value) {
    return value.signum() < 0 ? "-" + number(value.negate()) : numeral(value.toString());
  }

  /** An unsigned number. WinSURE reads bare digits into 32 bits, so more get an exponent. */
  public static String numeral(String written) {
    if (!isTooLong(written)) {
      return written;
    }
    BigDecimal value = new BigDecimal(written);
    int exponent = value.precision() - 1;
    return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "E" + exponent;
  }

  static boolean isTooLong(String numeral) {
    return numeral.length() >= MAX_WHOLE_DIGITS
        && numeral.chars().allMatch(Character::isDigit)
        && new BigDecimal(numeral).compareTo(MAX_WHOLE) > 0;
  }
}
