package org.relmodel.analysis.source;

import java.util.Locale;

/**
 * Undoes what typesetting and old systems do to plain text. Each character is replaced by exactly
 * one, so offsets do not change.
 */
public final class Typography {
  /** Padding, the end of a file on DOS and VMS, and the spaces that have no width. */
  private static final String BLANKS =
      "\0\u000B\u001A\u0085\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF";

  private static final String MINUS_SIGNS = "\u2010\u2011\u2012\u2013\u2014\u2212\uFE63";
  private static final String QUOTES = "\"“”„";
  private static final char FULL_WIDTH_FIRST = '\uFF01';
  private static final char FULL_WIDTH_LAST = '\uFF5E';

  private Typography() {}

  /**
   * The text as it would have been typed. Quotation marks and ≤, ≥ and ≠ are left to the lexers.
   */
  public static String plain(String text) {
    char[] plain = null;
    for (int at = 0; at < text.length(); at++) {
      char written = text.charAt(at);
      char meant = written >= ' ' && written <= '~' ? written : plain(text, at);
      if (meant != written) {
        plain = plain == null ? text.toCharArray() : plain;
        plain[at] = meant;
      }
    }
    return plain == null ? text : new String(plain);
  }

  private static char plain(String text, int at) {
    char written = text.charAt(at);
    if (BLANKS.indexOf(written) >= 0 || Character.isSpaceChar(written)) {
      return ' ';
    } else if (MINUS_SIGNS.indexOf(written) >= 0) {
      return isLostExponent(text, at) ? written : '-';
    } else if (written >= FULL_WIDTH_FIRST && written <= FULL_WIDTH_LAST) {
      return (char) (written - FULL_WIDTH_FIRST + '!');
    }
    return switch (written) {
      case '∗' -> '*';
      case 'ˆ' -> '^';
      case '∼', '˜' -> '~';
      default -> written;
    };
  }

  /** A PDF gives a power of ten as 10−4 or 10 −4. Only 10 − 4 is surely a difference. */
  private static boolean isLostExponent(String text, int at) {
    boolean spaceBefore = at > 0 && Character.isSpaceChar(text.charAt(at - 1));
    boolean spaceAfter = at + 1 < text.length() && Character.isSpaceChar(text.charAt(at + 1));
    int ten = at - (spaceBefore ? 3 : 2);
    int digit = at + (spaceAfter ? 2 : 1);
    return !(spaceBefore && spaceAfter)
        && text.startsWith("10", ten)
        && digit < text.length()
        && Character.isDigit(text.charAt(digit))
        && (ten == 0 || !isInWord(text.charAt(ten - 1)));
  }

  private static boolean isInWord(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  public static boolean isQuote(int character) {
    return QUOTES.indexOf(character) >= 0;
  }

  /** The plain spelling of a word that may be ≤, ≥ or ≠. */
  public static String comparison(String word) {
    return switch (word) {
      case "≤", "⩽" -> "<=";
      case "≥", "⩾" -> ">=";
      case "≠" -> "<>";
      default -> word;
    };
  }

  /** The message for a character that is no part of the language, with what to write instead. */
  public static String illegalCharacterMessage(int character) {
    String shown =
        character > ' ' && character < 0x7F
            ? Character.toString(character)
            : String.format(Locale.ROOT, "U+%04X", character);
    return "the character " + shown + " has no meaning here" + advice(character);
  }

  /** The message for a number with a comma between two runs of digits. */
  public static String decimalComma(String before, String after) {
    return "a number takes a decimal point, not a comma: write %s.%s".formatted(before, after);
  }

  private static String advice(int character) {
    if (MINUS_SIGNS.indexOf(character) >= 0 || "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(character) >= 0) {
      return "; a power of ten is written 1E-4, another power X**2, and a difference with a plain -";
    }
    return switch (character) {
      case '!' -> "; write NOT, or <> for unequal";
      case '#', '%' -> "; a comment is written (* ... *)";
      case '×', '·', '⋅' -> "; a product is written with *, and a power of ten as in 2.5E-4";
      case '\u00AD' -> "; it is a soft hyphen: write a plain -, or delete it";
      case '\uFFFD' -> "; it stands for bytes that were read in the wrong encoding";
      default -> Character.isLetter(character) ? "; a name has only A to Z, digits and _" : "";
    };
  }
}
