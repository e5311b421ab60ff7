package org.relmodel.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the IFs that have lost their THEN. Such an IF may pass for one that guards a single rule,
 * and then only its ELSE or its ENDIF shows the mistake.
 */
final class MissingThens {
  /**
   * An open block, or the file; with the IFs directly in it that have no THEN, the latest first.
   */
  private record Level(TokenKind end, int indent, Deque<LinkedToken> candidates) {
    Level(TokenKind end, int indent) {
      this(end, indent, new ArrayDeque<>());
    }
  }

  private final Set<LinkedToken> found = new HashSet<>();
  private final Deque<Level> levels = new ArrayDeque<>(List.of(new Level(TokenKind.NONE, 0)));

  private MissingThens() {}

  /**
   * At most {@code count} IFs, each the likeliest one for an ELSE or an ENDIF that has no block.
   */
  static Set<LinkedToken> find(LinkedToken first, int count) {
    MissingThens search = new MissingThens();
    for (LinkedToken word = first;
        !word.is(TokenKind.NONE) && search.found.size() < count;
        word = word.next()) {
      search.read(word);
    }
    return search.found;
  }

  /** The first word after an IF that cannot be a part of its condition. */
  static LinkedToken endOfCondition(LinkedToken keyword) {
    LinkedToken word = keyword.next();
    while (!word.is(TokenKind.THEN) && !word.kind().endsStatement()) {
      word = word.next();
    }
    for (LinkedToken inner = keyword.next();
        !word.is(TokenKind.THEN) && !inner.equals(word);
        inner = inner.next()) {
      if (inner.is(TokenKind.NAME)
          && TokenKind.OPERAND_ENDS.contains(inner.previous().kind())
          && inner.next().is(TokenKind.EQUALS)) {
        return inner;
      }
    }
    return word;
  }

  private void read(LinkedToken word) {
    if (word.is(TokenKind.IF) && !endOfCondition(word).is(TokenKind.THEN)) {
      levels.element().candidates.push(word);
    } else if (word.is(TokenKind.IF)) {
      levels.push(new Level(TokenKind.ENDIF, word.indent));
    } else if (word.is(TokenKind.FOR) || TokenKind.NAMED_BLOCKS.contains(word.kind())) {
      levels.push(new Level(word.kind().end(), word.indent));
    } else if (word.is(TokenKind.ELSE) || word.is(TokenKind.ENDIF)) {
      ownerOf(word)
          .ifPresent(
              owner -> {
                found.add(owner);
                Deque<LinkedToken> candidates = levels.element().candidates;
                while (candidates.contains(owner)) {
                  candidates.pop();
                }
                levels.push(new Level(TokenKind.ENDIF, owner.indent));
              });
    }
    if (word.is(levels.element().end)) {
      Level closed = levels.pop();
      // Without indentation, this end may have been that of an inner IF, and the block's own may
      // follow.
      closed
          .candidates
          .descendingIterator()
          .forEachRemaining(
              it -> {
                if (closed.end == TokenKind.ENDIF && it.indent == closed.indent) {
                  levels.element().candidates.push(it);
                }
              });
    }
  }

  /** Empty if the word belongs to the open block, as far as the indentation tells. */
  private Optional<LinkedToken> ownerOf(LinkedToken word) {
    Level level = levels.element();
    if (level.end == TokenKind.ENDIF && word.indent <= level.indent) {
      return Optional.empty();
    }
    return level.candidates.stream()
        .filter(it -> level.end != TokenKind.ENDIF || it.indent == word.indent)
        .min(
            Comparator.comparing((LinkedToken it) -> it.indent != word.indent)
                .thenComparing(it -> endOfCondition(it).is(TokenKind.TRANTO))
                .thenComparing(it -> !isFollowedByIndentedStatement(it))
                .thenComparing(it -> !endOfCondition(it).beginsLine));
  }

  private static boolean isFollowedByIndentedStatement(LinkedToken keyword) {
    LinkedToken word = keyword;
    while (!word.is(TokenKind.SEMICOLON) && !word.is(TokenKind.NONE)) {
      word = word.next();
    }
    return word.next().indent > keyword.indent;
  }
}
