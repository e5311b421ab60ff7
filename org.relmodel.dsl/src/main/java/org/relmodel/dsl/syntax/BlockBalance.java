package org.relmodel.dsl.syntax;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;

/**
 * Pairs each block with its end, so that the parser meets only whole blocks. Where the counts show
 * that an end is missing, indentation tells which.
 */
final class BlockBalance {
  /** A block that has begun. */
  private static final class Open {
    final LinkedToken keyword;
    final TokenKind end;
    boolean hasSecondPart;

    /** Whether its lines are indented, so that a line which is not indented must lie outside it. */
    boolean isIndented;

    Open(LinkedToken keyword) {
      this.keyword = keyword;
      end = keyword.kind().end();
      isIndented =
          end == TokenKind.ENDIF && !MissingThens.endOfCondition(keyword).next().beginsLine;
    }
  }

  private final SyntaxReport report;
  private final Deque<Open> open = new ArrayDeque<>();

  /** By kind of end: how many more blocks begin than end, among those not yet repaired. */
  private final Map<TokenKind, Integer> missing = new EnumMap<>(TokenKind.class);

  /**
   * Ends that will have no block because of an error that has been reported, and are dropped
   * silently.
   */
  private final Multiset<TokenKind> surplusEnds = EnumMultiset.create(TokenKind.class);

  /** The ends of the open blocks. */
  private final Multiset<TokenKind> openEnds = EnumMultiset.create(TokenKind.class);

  private Set<LinkedToken> lackingThen = Set.of();

  /** The keyword that began the present statement. */
  private TokenKind statement = TokenKind.NONE;

  BlockBalance(SyntaxReport report) {
    this.report = report;
  }

  void repair(LinkedToken first) {
    count(first);
    lackingThen = MissingThens.find(first, -missing(TokenKind.ENDIF));
    LinkedToken word = first;
    for (; !word.is(TokenKind.NONE); word = word.next()) {
      closeNamed(word);
      if (word.beginsLine
          && (TokenKind.STATEMENT_BOUNDARIES.contains(word.kind()) || isProperty(word))) {
        closeOutdented(word);
      }
      if (opensBlock(word) && !word.is(TokenKind.THEN)) {
        begin(word);
      } else if (TokenKind.CLOSERS.contains(word.kind())) {
        end(word);
      } else {
        repairPart(word);
      }
      statement = word.kind().endsStatement() ? word.kind() : statement;
    }
    while (!open.isEmpty()) {
      closeBefore(word);
    }
  }

  private void repairPart(LinkedToken word) {
    switch (word.kind()) {
      case IF -> beginIf(word);
      case ELSE -> beginElse(word);
      case BEHAVIOR -> beginBehavior(word);
      case THEN -> expectSurplusEndIfNoIf();
      default -> {}
    }
  }

  private void count(LinkedToken first) {
    for (LinkedToken word = first; !word.is(TokenKind.NONE); word = word.next()) {
      if (TokenKind.CLOSERS.contains(word.kind())) {
        missing.merge(word.kind(), -1, Integer::sum);
      } else if (opensBlock(word)) {
        missing.merge(word.kind().end(), 1, Integer::sum);
      }
    }
  }

  private static boolean opensBlock(LinkedToken word) {
    return TokenKind.BLOCK_STARTS.contains(word.kind())
        && !TokenKind.DIVIDERS.contains(word.kind());
  }

  private int missing(TokenKind end) {
    return missing.getOrDefault(end, 0);
  }

  private boolean isInNamedBlock() {
    return !open.isEmpty() && TokenKind.NAMED_BLOCKS.contains(open.element().keyword.kind());
  }

  private boolean isProperty(LinkedToken word) {
    return isInNamedBlock() && word.is(TokenKind.NAME) && word.next().is(TokenKind.EQUALS);
  }

  /** A named block that lacks its end stops at the first statement that it cannot hold. */
  private void closeNamed(LinkedToken word) {
    boolean isForeign =
        TokenKind.STATEMENT_BOUNDARIES.contains(word.kind())
            && !word.is(TokenKind.FAULT)
            && !TokenKind.BLOCK_ENDS.contains(word.kind());
    while (isForeign
        && isInNamedBlock()
        && missing(open.element().end) > 0
        && !open.element().keyword.kind().admits(word.kind())) {
      closeBefore(word);
    }
  }

  private void closeOutdented(LinkedToken word) {
    while (!open.isEmpty()) {
      Open block = open.element();
      int depth = word.indent - block.keyword.indent;
      block.isIndented |= depth > 0;
      boolean belongs =
          depth > 0
              || (depth == 0
                  && (TokenKind.DIVIDERS.contains(word.kind())
                      || word.is(block.end)
                      || isWrongEnd(word)));
      if (belongs || !block.isIndented || missing(block.end) <= 0) {
        return;
      }
      closeBefore(word);
    }
  }

  private void beginIf(LinkedToken word) {
    LinkedToken after = MissingThens.endOfCondition(word);
    if (lackingThen.contains(word)) {
      report.error(Code.MISSING_THEN, word.span(), "this IF needs THEN after its condition");
      after.insertBefore(TokenKind.THEN);
      missing.merge(TokenKind.ENDIF, 1, Integer::sum);
    } else if (!after.is(TokenKind.THEN)) {
      return;
    }
    begin(word);
  }

  /** The parser reports a THEN without an IF, so its ENDIF is not reported again. */
  private void expectSurplusEndIfNoIf() {
    if (statement != TokenKind.IF) {
      surplusEnds.add(TokenKind.ENDIF);
    }
  }

  private void beginElse(LinkedToken word) {
    Open block = open.peek();
    if (block != null && block.end == TokenKind.ENDIF && !block.hasSecondPart) {
      block.hasSecondPart = true;
      return;
    }
    if (!surplusEnds.contains(TokenKind.ENDIF)) {
      report.error(Code.SYNTAX, word.span(), "this ELSE has no IF ... THEN of its own");
      if (missing(TokenKind.ENDIF) < 0) {
        surplusEnds.add(TokenKind.ENDIF);
      }
    }
    word.hide();
  }

  private void beginBehavior(LinkedToken word) {
    Open block = open.peek();
    if (block != null && block.end == TokenKind.ENDUNITTYPE && !block.hasSecondPart) {
      block.hasSecondPart = true;
    } else {
      report.error(
          Code.SYNTAX,
          word.span(),
          "BEHAVIOR can stand only once in a UNITTYPE, after its declarations");
      word.hide();
    }
  }

  /**
   * Whether an end is of the wrong kind for the innermost block, and no other block lacks such an
   * end.
   */
  private boolean isWrongEnd(LinkedToken word) {
    return missing(word.kind()) < 0 && missing(open.element().end) > 0;
  }

  private void end(LinkedToken word) {
    if (!open.isEmpty() && !word.is(open.element().end) && isWrongEnd(word)) {
      Open block = open.element();
      report.add(
          Diagnostic.error(
                  Code.MISSPELT_KEYWORD,
                  word.span(),
                  word.kind() + " cannot end " + block.keyword.kind())
              .suggesting(block.end.name()));
      missing.merge(word.kind(), 1, Integer::sum);
      missing.merge(block.end, -1, Integer::sum);
      word.changeKind(block.end);
    }
    if (!openEnds.contains(word.kind())) {
      dropStray(word);
      return;
    }
    while (!word.is(open.element().end)) {
      closeBefore(word);
    }
    openEnds.remove(open.pop().end);
  }

  private void begin(LinkedToken keyword) {
    open.push(new Open(keyword));
    openEnds.add(keyword.kind().end());
  }

  private void dropStray(LinkedToken word) {
    if (!surplusEnds.remove(word.kind())) {
      String beginning = word.kind().block().title();
      report.error(Code.SYNTAX, word.span(), "this %s has no %s".formatted(word.kind(), beginning));
    }
    word.hide();
  }

  private void closeBefore(LinkedToken word) {
    Open block = open.pop();
    openEnds.remove(block.end);
    boolean comesLater = missing(block.end) <= 0;
    if (comesLater) {
      surplusEnds.add(block.end);
    } else {
      missing.merge(block.end, -1, Integer::sum);
    }
    if (!report.isTruncated()) {
      report.error(
          Code.UNCLOSED_BLOCK,
          block.keyword.span(),
          "this %s has no %s".formatted(block.keyword.kind(), block.end)
              + (comesLater && !word.is(TokenKind.NONE) ? " before the " + word.kind() : ""));
    }
    word.insertBefore(block.end);
  }
}
