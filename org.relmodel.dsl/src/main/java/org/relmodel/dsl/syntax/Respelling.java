package org.relmodel.dsl.syntax;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.source.Prose;

/** Mends misspelt keywords, and keywords used as names. It touches only what could never parse. */
final class Respelling {
  private static final List<String> AT_STATEMENT =
      List.of(
          "DEATHIF",
          "PRUNEIF",
          "ASSERT",
          "FUNCTION",
          "IMPLICIT",
          "VARIABLE",
          "ONEDEATH",
          "TRANTO",
          "INPUT",
          "ENDIF",
          "ENDFOR",
          "ELSE",
          "FOR",
          "STAGE",
          "ENDSTAGE",
          "FAULTTYPE",
          "ENDFAULTTYPE",
          "FAULT",
          "CRITICAL",
          "DUALMODE",
          "DETECTION",
          "DETECTOR",
          "ENDDUALMODE",
          "ENDDETECTION",
          "ENDDETECTOR",
          "LINK",
          "UNITTYPE",
          "ENDUNITTYPE",
          "INPUTS",
          "OUTPUTS",
          "MEMORY",
          "BEHAVIOR",
          "UNIT",
          "RECORD");
  private static final List<String> AFTER_OPERAND = List.of("TRANTO", "THEN");

  private static final List<String> FAULT_CLAUSES =
      List.of("OCCURS", "LASTS", "COPIES", "INITIALLY");
  private static final Set<String> ELSE_IF = Set.of("ELSEIF", "ELSIF", "ELIF");

  private final SyntaxReport report;
  private final Set<Kind> usedAsNames = EnumSet.noneOf(Kind.class);

  /** The keyword that began the present statement. */
  private Kind statement = Kind.NONE;

  Respelling(SyntaxReport report) {
    this.report = report;
  }

  void mend(Word first) {
    for (Word word = first; !word.is(Kind.NONE); word = word.next()) {
      if (word.is(Kind.NAME)) {
        mendName(word);
      } else if (Kind.KEYWORDS.contains(word.kind())) {
        mendKeyword(word);
      }
      if (Kind.NAMED_BLOCKS.contains(word.kind())) {
        requireName(word);
      }
      statement = word.kind().endsStatement() ? word.kind() : statement;
    }
  }

  private void mendName(Word word) {
    if (word.next().is(Kind.EQUALS)
        || word.next().is(Kind.STEP)
        || word.next().text().equals("[")) {
      return;
    }
    Kind before = word.previous().kind();
    if (Kind.BEFORE_STATEMENTS.contains(before) || followsBlockName(word)) {
      if (ELSE_IF.contains(word.text().toUpperCase(Locale.ROOT))) {
        dropElseIf(word);
      } else if (!joinWithNext(word)) {
        respell(word, AT_STATEMENT);
      }
    } else if (statement == Kind.IF && Kind.OPERAND_ENDS.contains(before)) {
      respell(word, AFTER_OPERAND);
    } else if (statement == Kind.FAULT && Kind.OPERAND_ENDS.contains(before)) {
      respell(word, FAULT_CLAUSES);
    }
  }

  private static boolean followsBlockName(Word word) {
    return Kind.NAMED_BLOCKS.contains(word.previous().previous().kind());
  }

  private void dropElseIf(Word first) {
    report.error(
        Code.SYNTAX,
        first.span(),
        "there is no " + first.text() + "; write ELSE IF, and give that IF its own ENDIF");
    for (Word word = first; !word.kind().endsStatement(); word = word.next()) {
      boolean isLast = word.is(Kind.THEN);
      word.hide();
      if (isLast) {
        return;
      }
    }
  }

  /** END IF, DEATH IF, FAULT TYPE and their like. */
  private boolean joinWithNext(Word word) {
    String joined = (word.text() + word.next().text()).toUpperCase(Locale.ROOT);
    if (word.next().beginsLine || !AT_STATEMENT.contains(joined)) {
      return false;
    }
    report.add(
        Diagnostic.error(
                Code.MISSPELT_KEYWORD, word.span().through(word.next().span()), "this is one word")
            .suggesting(joined));
    word.become(Kind.valueOf(joined));
    word.next().hide();
    return true;
  }

  private void respell(Word word, List<String> keywords) {
    Prose.nearest(word.text(), keywords)
        .ifPresent(
            keyword -> {
              report.add(
                  Diagnostic.error(
                          Code.MISSPELT_KEYWORD, word.span(), word.text() + " is not a keyword")
                      .suggesting(keyword));
              word.become(Kind.valueOf(keyword));
            });
  }

  private void mendKeyword(Word word) {
    if (isDeclared(word)) {
      usedAsNames.add(word.kind());
      report.error(
          Code.RESERVED_WORD,
          word.span(),
          word.kind() + " is a reserved word, and cannot be used as a name");
      word.become(Kind.NAME);
    } else if (usedAsNames.contains(word.kind()) && standsForValue(word)) {
      word.become(Kind.NAME);
    } else if ((word.is(Kind.FAULT) || word.is(Kind.UNIT)) && word.next().next().is(Kind.NAME)) {
      joinWithNext(word);
    }
  }

  /** A block without a name is given an empty one, so that its first property is not taken. */
  private void requireName(Word keyword) {
    Word name = keyword.next();
    if (!(name.is(Kind.NAME) || namesBlock(name)) || name.next().is(Kind.EQUALS)) {
      report.error(Code.SYNTAX, keyword.span(), "this " + keyword.kind() + " needs a name");
      name.insertBefore(Kind.NAME);
    }
    Word colon = name.is(Kind.COLON) ? name : name.next();
    if (colon.is(Kind.COLON)) {
      requireScheme(keyword, colon);
    }
  }

  private void requireScheme(Word keyword, Word colon) {
    boolean isGiven = colon.next().is(Kind.NAME) && !colon.next().next().is(Kind.EQUALS);
    if (!isGiven || !keyword.is(Kind.STAGE)) {
      report.error(
          Code.SYNTAX,
          colon.span(),
          keyword.is(Kind.STAGE)
              ? "a kind of stage, such as STANDBY, is missing after this :"
              : "only a STAGE has a kind");
      if (isGiven) {
        colon.next().hide();
      }
      colon.hide();
    }
  }

  private static boolean namesBlock(Word word) {
    return Kind.KEYWORDS.contains(word.kind())
        && Kind.NAMED_BLOCKS.contains(word.previous().kind())
        && !word.beginsLine;
  }

  private boolean isDeclared(Word word) {
    Kind before = word.previous().kind();
    Kind after = word.next().kind();
    if (after == Kind.EQUALS) {
      boolean legal = word.is(Kind.SPACE) || word.is(Kind.START) || word.is(Kind.TRIM);
      return before == Kind.FOR || (!legal && Kind.BEFORE_STATEMENTS.contains(before));
    }
    if (namesBlock(word)) {
      return true;
    }
    return (statement == Kind.INPUT || statement == Kind.SPACE)
        && EnumSet.of(Kind.INPUT, Kind.OPEN, Kind.COMMA).contains(before)
        && EnumSet.of(Kind.COLON, Kind.COMMA, Kind.CLOSE, Kind.SEMICOLON).contains(after);
  }

  private static boolean standsForValue(Word word) {
    Kind before = word.previous().kind();
    Kind after = word.next().kind();
    return !Kind.OPERAND_ENDS.contains(before)
        && !Kind.BEFORE_STATEMENTS.contains(before)
        && after != Kind.NAME
        && after != Kind.NUMBER;
  }
}
