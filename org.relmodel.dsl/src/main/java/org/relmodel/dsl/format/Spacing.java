package org.relmodel.dsl.format;

import java.util.EnumSet;
import java.util.Set;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.engine.model.Span;

/**
 * Decides, word by word, where a space goes: {@code (N - 1)*L}, {@code A[I] >= -1}, {@code <M, S>}.
 */
final class Spacing {
  private static final Set<Kind> HUG_THE_LEFT =
      EnumSet.of(Kind.SEMICOLON, Kind.COMMA, Kind.COLON, Kind.CLOSE, Kind.STEP);
  private static final Set<String> TIGHT = Set.of("*", "/", "**", "..", "^", ".");

  /** In {@code UNIT name: type (}, the words up to the bracket. */
  private static final int TO_BINDINGS = 4;

  private Lexeme last = new Lexeme(Kind.NONE, new Span(0, 0), "");
  private boolean lastHugsNext;
  private boolean inMoments;
  private int sinceUnit = TO_BINDINGS;

  boolean before(Lexeme next) {
    boolean endsMoments = inMoments && next.text().equals(">");
    boolean isSpaced =
        opensBindings(next)
            || wouldMerge(next)
            || !(lastHugsNext || endsMoments || hugsTheLeft(next));
    boolean beginsMoments = last.is(Kind.BY) && next.text().equals("<");
    boolean isSign = next.is(Kind.ARITHMETIC) && !Kind.OPERAND_ENDS.contains(last.kind());
    inMoments = beginsMoments || (inMoments && !endsMoments);
    lastHugsNext = beginsMoments || isSign || next.is(Kind.OPEN) || TIGHT.contains(next.text());
    last = next;
    return isSpaced;
  }

  /** The brackets after a unit's type are no call. */
  private boolean opensBindings(Lexeme next) {
    sinceUnit = next.is(Kind.UNIT) ? 0 : Math.min(sinceUnit, TO_BINDINGS) + 1;
    return sinceUnit == TO_BINDINGS && next.is(Kind.OPEN);
  }

  private boolean hugsTheLeft(Lexeme next) {
    return !last.is(Kind.COMMA)
        && (HUG_THE_LEFT.contains(next.kind())
            || TIGHT.contains(next.text())
            || (next.is(Kind.OPEN)
                && (last.is(Kind.NAME) || last.is(Kind.ARRAY) || last.is(Kind.CLOSE))));
  }

  /**
   * {@code 3. ..5} must not become {@code 3...5}, which begins with another number, nor a wildcard
   * a comment.
   */
  private boolean wouldMerge(Lexeme next) {
    return (last.text().endsWith(".") && next.text().startsWith("."))
        || (last.text().equals("(") && next.text().equals("*"));
  }
}
