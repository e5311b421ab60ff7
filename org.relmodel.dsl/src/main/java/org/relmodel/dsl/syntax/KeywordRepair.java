package org.relmodel.dsl.syntax;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;

/**
 * Reports and repairs misspelt keywords, and keywords used as names. It changes only tokens that
 * could never parse.
 */
final class KeywordRepair {
  /**
   * What a misspelt word at the start of a statement may be corrected to. Of two equally near, the
   * earlier is chosen.
   */
  private static final List<String> AT_STATEMENT = suggestedKeywords();

  private static final Set<String> ELSE_IF = Set.of("ELSEIF", "ELSIF", "ELIF");

  private final SyntaxReport report;
  private final Set<TokenKind> usedAsNames = EnumSet.noneOf(TokenKind.class);

  /** The keyword that began the present statement. */
  private TokenKind statement = TokenKind.NONE;

  KeywordRepair(SyntaxReport report) {
    this.report = report;
  }

  private static List<String> suggestedKeywords() {
    List<Construct> rows = List.of(Construct.values());
    return Stream.concat(
            rows.stream()
                .filter(it -> it.hasKeyword() && !it.has(Trait.NEVER_SUGGESTED))
                .map(Construct::firstToken),
            rows.stream().flatMap(it -> Stream.concat(it.end().stream(), it.divider().stream())))
        .map(TokenKind::name)
        .distinct()
        .toList();
  }

  void repair(LinkedToken first) {
    for (LinkedToken word = first; !word.is(TokenKind.NONE); word = word.next()) {
      if (word.is(TokenKind.NAME)) {
        repairName(word);
      } else if (TokenKind.KEYWORDS.contains(word.kind())) {
        repairKeyword(word);
      }
      if (TokenKind.NAMED_BLOCKS.contains(word.kind())) {
        requireName(word);
      }
      statement = word.kind().endsStatement() ? word.kind() : statement;
    }
  }

  private void repairName(LinkedToken word) {
    if (word.next().is(TokenKind.EQUALS)
        || word.next().is(TokenKind.STEP)
        || word.next().text().equals("[")) {
      return;
    }
    TokenKind before = word.previous().kind();
    if (TokenKind.BEFORE_STATEMENTS.contains(before) || followsBlockName(word)) {
      if (ELSE_IF.contains(word.text().toUpperCase(Locale.ROOT))) {
        dropElseIf(word);
      } else if (!joinWithNext(word)) {
        respell(word, AT_STATEMENT);
      }
    } else if (TokenKind.OPERAND_ENDS.contains(before)) {
      respell(
          word,
          Construct.beginningWith(statement).stream()
              .flatMap(it -> it.clauses().stream())
              .toList());
    }
  }

  private static boolean followsBlockName(LinkedToken word) {
    return TokenKind.NAMED_BLOCKS.contains(word.previous().previous().kind());
  }

  private void dropElseIf(LinkedToken first) {
    report.error(
        Code.SYNTAX,
        first.span(),
        "there is no " + first.text() + "; write ELSE IF, and give that IF its own ENDIF");
    for (LinkedToken word = first; !word.kind().endsStatement(); word = word.next()) {
      boolean isLast = word.is(TokenKind.THEN);
      word.hide();
      if (isLast) {
        return;
      }
    }
  }

  /** END IF, DEATH IF, FAULT TYPE and their like. */
  private boolean joinWithNext(LinkedToken word) {
    String joined = (word.text() + word.next().text()).toUpperCase(Locale.ROOT);
    if (word.next().beginsLine || !AT_STATEMENT.contains(joined)) {
      return false;
    }
    report.add(
        Diagnostic.error(
                Code.MISSPELT_KEYWORD, word.span().through(word.next().span()), "this is one word")
            .suggesting(joined));
    word.changeKind(TokenKind.valueOf(joined));
    word.next().hide();
    return true;
  }

  private void respell(LinkedToken word, List<String> keywords) {
    Prose.nearest(word.text(), keywords)
        .ifPresent(
            keyword -> {
              report.add(
                  Diagnostic.error(
                          Code.MISSPELT_KEYWORD, word.span(), word.text() + " is not a keyword")
                      .suggesting(keyword));
              word.changeKind(TokenKind.valueOf(keyword));
            });
  }

  private void repairKeyword(LinkedToken word) {
    if (isDeclared(word)) {
      usedAsNames.add(word.kind());
      report.error(
          Code.RESERVED_WORD,
          word.span(),
          word.kind() + " is a reserved word, and cannot be used as a name");
      word.changeKind(TokenKind.NAME);
    } else if (usedAsNames.contains(word.kind()) && standsForValue(word)) {
      word.changeKind(TokenKind.NAME);
    } else if ((word.is(TokenKind.FAULT) || word.is(TokenKind.UNIT))
        && word.next().next().is(TokenKind.NAME)) {
      joinWithNext(word);
    }
  }

  /**
   * A block without a name is given an empty one, so that its first property is not read as its
   * name.
   */
  private void requireName(LinkedToken keyword) {
    LinkedToken name = keyword.next();
    if (!(name.is(TokenKind.NAME) || namesBlock(name)) || name.next().is(TokenKind.EQUALS)) {
      report.error(Code.SYNTAX, keyword.span(), "this " + keyword.kind() + " needs a name");
      name.insertBefore(TokenKind.NAME);
    }
    LinkedToken colon = name.is(TokenKind.COLON) ? name : name.next();
    if (colon.is(TokenKind.COLON)) {
      requireScheme(keyword, colon);
    }
  }

  private void requireScheme(LinkedToken keyword, LinkedToken colon) {
    boolean isGiven = colon.next().is(TokenKind.NAME) && !colon.next().next().is(TokenKind.EQUALS);
    if (!isGiven || !keyword.is(TokenKind.STAGE)) {
      report.error(
          Code.SYNTAX,
          colon.span(),
          keyword.is(TokenKind.STAGE)
              ? "a kind of stage, such as STANDBY, is missing after this :"
              : "only a STAGE has a kind");
      if (isGiven) {
        colon.next().hide();
      }
      colon.hide();
    }
  }

  private static boolean namesBlock(LinkedToken word) {
    return TokenKind.KEYWORDS.contains(word.kind())
        && TokenKind.NAMED_BLOCKS.contains(word.previous().kind())
        && !word.beginsLine;
  }

  private boolean isDeclared(LinkedToken word) {
    TokenKind before = word.previous().kind();
    TokenKind after = word.next().kind();
    if (after == TokenKind.EQUALS) {
      boolean legal =
          word.is(TokenKind.SPACE) || word.is(TokenKind.START) || word.is(TokenKind.TRIM);
      return before == TokenKind.FOR || (!legal && TokenKind.BEFORE_STATEMENTS.contains(before));
    }
    if (namesBlock(word)) {
      return true;
    }
    return (statement == TokenKind.INPUT || statement == TokenKind.SPACE)
        && EnumSet.of(TokenKind.INPUT, TokenKind.OPEN, TokenKind.COMMA).contains(before)
        && EnumSet.of(TokenKind.COLON, TokenKind.COMMA, TokenKind.CLOSE, TokenKind.SEMICOLON)
            .contains(after);
  }

  private static boolean standsForValue(LinkedToken word) {
    TokenKind before = word.previous().kind();
    TokenKind after = word.next().kind();
    return !TokenKind.OPERAND_ENDS.contains(before)
        && !TokenKind.BEFORE_STATEMENTS.contains(before)
        && after != TokenKind.NAME
        && after != TokenKind.NUMBER;
  }
}
