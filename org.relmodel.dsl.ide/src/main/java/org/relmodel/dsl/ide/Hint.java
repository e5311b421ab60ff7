package org.relmodel.dsl.ide;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.report.figure.Figures;

/** A remark that is shown in the text, after a statement or the head of a block. */
public record Hint(int offset, String text, Kind kind) {
  private static final Pattern SETS_TIME = Pattern.compile("(?i)(^|[\";]|\\bTHEN\\b)\\s*TIME\\s*=");

  /** What a hint tells. */
  public enum Kind {
    /** The probability and the share of a cause. */
    CAUSE,

    /** A value that the user has chosen, at the statement that it overrides. */
    CHOICE
  }

  /**
   * The hints in the model's own file. A file over the size limit of a model gets none, since it
   * would have to be lexed.
   */
  public static List<Hint> of(Snapshot snapshot, Optional<Answer> answer, Settings chosen) {
    return isTooLong(snapshot.source())
        ? List.of()
        : Stream.concat(
                ofChoices(snapshot, chosen), answer.stream().flatMap(it -> ofCauses(snapshot, it)))
            .toList();
  }

  private static boolean isTooLong(SourceText source) {
    return source.text().length() > SizeLimit.MODEL.bytes();
  }

  private static Stream<Hint> ofCauses(Snapshot snapshot, Answer answer) {
    List<Lexeme> words = words(snapshot.lexemes());
    return answer.relevantCauses().stream()
        .filter(it -> !it.place().isIncluded())
        .map(
            share -> {
              String part = Figures.share(share.probability(), answer.solution().unreliability());
              String figure = "%s (%s)".formatted(Status.figure(share.probability(), answer), part);
              return new Hint(
                  endOfStatement(words, share.place().span()),
                  prefix(share.cause(), answer) + figure,
                  Kind.CAUSE);
            });
  }

  private static List<Lexeme> words(List<Lexeme> lexemes) {
    return lexemes.stream().filter(it -> !it.isComment()).toList();
  }

  /** The end of the statement, or of the head of the block, in which a span ends. */
  private static int endOfStatement(List<Lexeme> words, Span span) {
    int found = Collections.binarySearch(Lists.transform(words, it -> it.span().end()), span.end());
    for (int at = found < 0 ? ~found : found; at < words.size(); at++) {
      if (words.get(at).is(TokenKind.SEMICOLON)
          || at + 1 == words.size()
          || beginsStatement(words, at + 1)) {
        return words.get(at).span().end();
      }
    }
    return span.end();
  }

  /**
   * Whether a word begins a statement although no semicolon precedes it, as after the head of a
   * block.
   */
  private static boolean beginsStatement(List<Lexeme> words, int index) {
    boolean isProperty =
        words.get(index).is(TokenKind.NAME)
            && index + 1 < words.size()
            && words.get(index + 1).is(TokenKind.EQUALS);
    return words.get(index - 1).is(TokenKind.NAME)
        && (isProperty || TokenKind.STATEMENT_BOUNDARIES.contains(words.get(index).kind()));
  }

  /** What is overridden in another file is marked at the statement that reads that file. */
  private static Stream<Hint> ofChoices(Snapshot snapshot, Settings chosen) {
    if (chosen.values().isEmpty()) {
      return Stream.empty();
    }
    List<Lexeme> words = words(snapshot.lexemes());
    List<Hint> hints = ofChoices(words, chosen);
    for (SourceMap.Inclusion inclusion : snapshot.model().sources().inclusions()) {
      SourceText file = inclusion.file();
      if (!isTooLong(file)) {
        int end = endOfStatement(words, inclusion.statement());
        ofChoices(words(Lexeme.of(file.text())), chosen).stream()
            .map(it -> "%s:%s: %s".formatted(file.name(), file.lineAt(it.offset - 1), it.text))
            .forEach(it -> hints.add(new Hint(end, it, Kind.CHOICE)));
      }
    }
    return hints.stream().distinct();
  }

  /** It reads the text of each statement, so that it serves SURE text too, quoted or not. */
  private static List<Hint> ofChoices(List<Lexeme> words, Settings chosen) {
    List<Hint> hints = new ArrayList<>();
    StringBuilder statement = new StringBuilder();
    int end = 0;
    for (Lexeme word : words) {
      statement.append(word.span().offset() > end ? " " : "").append(word.text());
      end = word.span().end();
      if (word.is(TokenKind.SEMICOLON)
          || (word.is(TokenKind.QUOTED) && word.text().contains(";"))) {
        String remark = remarkOn(statement.toString(), chosen);
        if (!remark.isEmpty()) {
          hints.add(new Hint(end, remark, Kind.CHOICE));
        }
        statement.setLength(0);
      }
    }
    return hints;
  }

  private static String remarkOn(String statement, Settings chosen) {
    if (chosen.find(Settings.TIME).isPresent() && SETS_TIME.matcher(statement).find()) {
      return "overridden by the chosen time, " + chosen.find(Settings.TIME).get();
    }
    List<String> names = List.of(Names.key(statement).split("\\W+"));
    List<String> declared =
        chosen.values().keySet().stream()
            .filter(
                it ->
                    names.contains("INPUT")
                        && names.lastIndexOf(Names.key(it)) > names.indexOf("INPUT"))
            .toList();
    String values = chosen.only(declared).describe();
    return values.isEmpty() ? "" : "chosen: " + values;
  }

  /** The label before a figure. A DEATHIF needs none, since its own text identifies the cause. */
  private static String prefix(Cause cause, Answer answer) {
    if (cause.kind() == Cause.Kind.DEAD_END || cause.kind() == Cause.Kind.CRITICAL_PAIR) {
      return cause.label() + ": ";
    }
    boolean isOfStage =
        answer.breakdown().stream()
            .flatMap(it -> it.system().spans().stream())
            .anyMatch(cause.span()::equals);
    return isOfStage || cause.kind().isCoverageFailure()
        ? Breakdown.title(cause.kind()).toLowerCase(Locale.ROOT) + ": "
        : "";
  }
}
