package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.edit.QuickFix;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.model.Span;

/**
 * Mutates the examples, and asks everything of the result. {@code -Dfuzz.rounds} and {@code
 * -Dfuzz.seed} make a longer run.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 60);
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final Pattern PIECES = Pattern.compile("\\w+|\\s+|.");
  private static final List<String> STRANGERS =
      Stream.concat(
              TokenKind.KEYWORDS.stream().map(TokenKind::name),
              Stream.of(
                  "( ) [ ] (* *) { } \" “ ; , : . .. = < > ≥ ** ^ ++ - − / \0 \r \uD83D \uD83D\uDE00 0 -1 0.5 1E308 1E-400 9999999999999999999 TIME TRUE SUM COUNT FAILED COVERED NOW READ TO"
                      .split(" ")))
          .toList();

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void nothingThrowsOrHangs(Path example) throws IOException {
    String name = example.getFileName().toString();
    List<String> pieces =
        PIECES.matcher(Files.readString(example)).results().map(MatchResult::group).toList();
    ExecutorService thread = Tasks.pool("fuzz", 1);
    Random random = new Random(SEED + name.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutated(pieces, random);
      int[] cursors = random.ints(6, 0, text.length() + 1).toArray();
      assertThatCode(
              () ->
                  thread
                      .submit(() -> askEverything(new SourceText(name, text), cursors))
                      .get(1, TimeUnit.MINUTES))
          .as("round %s:%n%s", round, text)
          .doesNotThrowAnyException();
    }
    thread.shutdown();
  }

  private static String mutated(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    for (int left = 1 + random.nextInt(4); left > 0 && pieces.size() > 1; left--) {
      int at = random.nextInt(pieces.size());
      int other = random.nextInt(pieces.size());
      List<String> stretch =
          pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(12)));
      String stranger = STRANGERS.get(random.nextInt(STRANGERS.size()));
      switch (random.nextInt(8)) {
        case 0 -> pieces.remove(at);
        case 1 -> stretch.clear();
        case 2 -> pieces.addAll(other, List.copyOf(stretch));
        case 3 -> Collections.swap(pieces, at, other);
        case 4 -> pieces.set(at, stranger);
        case 5 -> pieces.add(at, " " + stranger + " ");
        case 6 -> pieces.add(at, String.join("", stretch).repeat(250));
        default -> pieces.subList(Math.max(at, other), pieces.size()).clear();
      }
    }
    return String.join("", pieces);
  }

  private static void askEverything(SourceText source, int[] cursors) {
    Snapshot snapshot = new Snapshot(source, Settings.NONE);
    List<Diagnostic> found = snapshot.file().check(Settings.NONE);
    assertThat(found)
        .allSatisfy(it -> assertThat(it.span().end()).isBetween(0, source.text().length()));
    assertThat(Colour.of(snapshot))
        .isSortedAccordingTo(Comparator.comparingInt(it -> it.span().offset()));
    Outline.of(snapshot);
    Fold.of(snapshot);
    Formatter.format(snapshot.parsed()).ifPresent(formatted -> assertSettled(snapshot, formatted));
    Status status = Status.without(Status.Stage.PENDING, "", found);
    for (int cursor : cursors) {
      new Completion(snapshot, cursor).proposals();
      new Hovers(snapshot, status).at(cursor);
      Signature.at(snapshot, cursor);
      Navigation.occurrences(snapshot, cursor);
      Layout.lineBreak(source, cursor, "\n");
    }
    QuickFix.near(snapshot, Diagnostic.few(found), new Span(0, source.text().length()));
  }

  /** Formatting keeps every word, and leaves nothing for a second time. */
  private static void assertSettled(Snapshot before, String formatted) {
    Snapshot after = new Snapshot(new SourceText("m.ast", formatted), Settings.NONE);
    assertThat(words(after)).isEqualTo(words(before));
    assertThat(Formatter.format(after.parsed())).contains(formatted);
  }

  private static List<String> words(Snapshot snapshot) {
    return snapshot.lexemes().stream().map(it -> Names.key(it.text()).strip()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UNITTYPE t FAULT f OCURS EXPONENTIAL(1); ENDUNITTYPE;",
        "DETECTION d DETECTOR a\n DETECT memory: = FLAT(1, 4); PERIOD = 8; ENDDETECTOR; ENDDETECTION;"
      })
  void whatLongerRunsFoundIsAnOrdinaryMistake(String text) {
    assertThat(Marked.of(text).diagnostics()).anyMatch(it -> it.code() == Code.MISSPELT_KEYWORD);
  }
}
