package org.relmodel.dsl.format;

import java.util.EnumSet;
import java.util.Set;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/**
 * Decides, word by word, where a space goes: {@code (N - 1)*L}, {@code A[I] >= -1}, {@code <M, S>}.
 */
final class Spacing {
  private static final Set<TokenKind> NO_SPACE_BEFORE =
      EnumSet.of(
          TokenKind.SEMICOLON, TokenKind.COMMA, TokenKind.COLON, TokenKind.CLOSE, TokenKind.STEP);
  private static final Set<String> NO_SPACE_AROUND = Set.of("*", "/", "**", "..", "^", ".");

  /** In {@code UNIT name: type (}, the words up to the bracket. */
  private static final int TO_BINDINGS = 4;

  private Lexeme last = new Lexeme(TokenKind.NONE, new Span(0, 0), "");
  private boolean noSpaceAfterLast;
  private boolean inMoments;
  private int sinceUnit = TO_BINDINGS;

  boolean before(Lexeme next) {
    boolean endsMoments = inMoments && next.text().equals(">");
    boolean isSpaced =
        opensBindings(next)
            || wouldMerge(next)
            || !(noSpaceAfterLast || endsMoments || takesNoSpaceBefore(next));
    boolean beginsMoments = last.is(TokenKind.BY) && next.text().equals("<");
    boolean isSign = next.is(TokenKind.ARITHMETIC) && !TokenKind.OPERAND_ENDS.contains(last.kind());
    inMoments = beginsMoments || (inMoments && !endsMoments);
    noSpaceAfterLast =
        beginsMoments || isSign || next.is(TokenKind.OPEN) || NO_SPACE_AROUND.contains(next.text());
    last = next;
    return isSpaced;
  }

  /** The brackets after a unit's type are not those of a call, so a space comes before them. */
  private boolean opensBindings(Lexeme next) {
    sinceUnit = next.is(TokenKind.UNIT) ? 0 : Math.min(sinceUnit, TO_BINDINGS) + 1;
    return sinceUnit == TO_BINDINGS && next.is(TokenKind.OPEN);
  }

  private boolean takesNoSpaceBefore(Lexeme next) {
    return !last.is(TokenKind.COMMA)
        && (NO_SPACE_BEFORE.contains(next.kind())
            || NO_SPACE_AROUND.contains(next.text())
            || (next.is(TokenKind.OPEN)
                && (last.is(TokenKind.NAME)
                    || last.is(TokenKind.ARRAY)
                    || last.is(TokenKind.CLOSE))));
  }

  /**
   * {@code 3. ..5} must not become {@code 3...5}, which begins with another number, and a bracket
   * and a wildcard must not become the start of a comment.
   */
  private boolean wouldMerge(Lexeme next) {
    return (last.text().endsWith(".") && next.text().startsWith("."))
        || (last.text().equals("(") && next.text().equals("*"));
  }
}
