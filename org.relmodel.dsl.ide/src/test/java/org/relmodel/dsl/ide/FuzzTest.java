package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Check;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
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
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.report.json.Json;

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
      String text = round % 6 == 5 ? withAnotherNumber(pieces, random) : mutated(pieces, random);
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

  /** This mostly leaves a model that can be solved, which other mutations seldom do. */
  private static String withAnotherNumber(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    int[] numbers =
        IntStream.range(0, pieces.size()).filter(at -> pieces.get(at).matches("\\d+")).toArray();
    pieces.set(
        numbers[random.nextInt(numbers.length)],
        List.of("0", "1", "2", "7", "30", "300").get(random.nextInt(6)));
    return String.join("", pieces);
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
    List<Diagnostic> found =
        Analyses.run(snapshot.model(), new Check(Settings.NONE), RunContext.standard())
            .diagnostics();
    assertInText(found, source);
    if (found.stream().noneMatch(Diagnostic::isError)) {
      solveAndExport(snapshot);
    }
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
    QuickFix.near(snapshot, Diagnostic.truncated(found), new Span(0, source.text().length()));
  }

  private static void assertInText(List<Diagnostic> found, SourceText source) {
    assertThat(found)
        .allSatisfy(it -> assertThat(it.span().end()).isBetween(0, source.text().length()));
  }

  /** Each gives a result or an error, never both, and every interval holds its own value. */
  private static void solveAndExport(Snapshot snapshot) {
    SolveRequest request = new SolveRequest(List.of(Settings.NONE), List.of(), 0.1, Method.AUTO);
    Query<Answers> query =
        snapshot.needsSimulation()
            ? new Simulate(SimulationRequest.of(request, 1))
            : new Solve(request.allowing(Fallback.WHEN_TOO_LARGE));
    for (Answer answer :
        briefly(snapshot, context -> Analyses.run(snapshot.model(), query, context))
            .orElse(new Answers(List.of()))) {
      Probability total = answer.solution().unreliability();
      assertThat(List.of(0.0, total.lower(), total.value(), total.upper(), 1.0)).isSorted();
      assertThat(
              JsonParser.parseString(Json.write(Json.of(List.of(answer), List.of())))
                  .getAsJsonObject()
                  .keySet())
          .contains("results");
    }
    for (ExportFormat format : ExportFormat.values()) {
      briefly(snapshot, context -> new Exports(snapshot.own(), Settings.NONE, context).to(format))
          .ifPresent(
              writer -> {
                StringBuilder text = new StringBuilder();
                writer.accept(text);
                assertThat(text).isNotEmpty();
              });
    }
  }

  /** A mutation may make any amount of work, so it is cut short. */
  private static <T> Optional<T> briefly(Snapshot snapshot, Function<RunContext, Outcome<T>> work) {
    try {
      Outcome<T> outcome =
          work.apply(RunContext.standard().withMaxStates(300).withThreads(1).cancelledAfter(0.25));
      assertInText(outcome.diagnostics(), snapshot.source());
      assertThat(outcome.result().isEmpty())
          .isEqualTo(outcome.diagnostics().stream().anyMatch(Diagnostic::isError));
      return outcome.result();
    } catch (CancellationException tooMuchWork) {
      return Optional.empty();
    }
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
