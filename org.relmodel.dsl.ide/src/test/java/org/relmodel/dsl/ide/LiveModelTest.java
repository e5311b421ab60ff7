package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.engine.RunContext;

/**
 * What an open model shows as its files and its chosen values change. One unit fails with the
 * probability 1 - exp(-L t).
 */
class LiveModelTest {
  private static final String UNIT =
      "INPUT L;\nTIME = 10;\nSPACE = (N: 0..1); START = (1); DEATHIF N = 0; TRANTO N-- BY L;";

  @TempDir Path folder;
  private final Background background = new Background();
  private final BlockingQueue<String> summaries = new LinkedBlockingQueue<>();

  @AfterEach
  void stop() {
    background.close();
  }

  private LiveModel open(String name, String text, Choices choices) {
    LiveModel model =
        new LiveModel(
            background,
            Optional.of(folder.resolve(name)),
            choices,
            it -> summaries.add(it.status().summary()));
    model.update(1, new SourceText(name, text));
    return model;
  }

  private static Status settled(LiveModel model) {
    return model.latest().whenSettled().join();
  }

  private static Choices chosen(String name, String value) {
    return Choices.typed(Map.of(name, value), "");
  }

  @Test
  void followsAFileOnTheDiskWithoutBeingAsked() throws Exception {
    LiveModel model = open("m.mod", "READ rates; 1,2 = L;", Choices.NONE);
    assertThat(settled(model).stage()).isEqualTo(Status.Stage.ERRORS);

    Files.writeString(folder.resolve("RATES.MOD"), "L = 0.001;");
    awaitSummary("9.950e-03");
    Files.writeString(folder.resolve("RATES.MOD"), "L = 0.01;");
    awaitSummary("Solving");
    awaitSummary("9.516e-02");
  }

  private void awaitSummary(String words) throws InterruptedException {
    String next;
    do {
      next = summaries.poll(60, TimeUnit.SECONDS);
      assertThat(next).isNotNull();
    } while (!next.contains(words));
  }

  @Test
  void aFaultInWatchingAFileTakesTheAnswerAway() throws Exception {
    Files.writeString(folder.resolve("rates.mod"), "L = 0.001;");
    open("m.mod", "READ rates; 1,2 = L;", Choices.NONE);
    awaitSummary("9.950e-03");

    background
        .files()
        .setOtherBuffers(
            unused -> {
              throw new IllegalStateException("no buffers");
            });

    awaitSummary("no buffers");
  }

  @Test
  void prefersAnOpenBufferUntilItIsClosed() throws Exception {
    Files.writeString(folder.resolve("rates.mod"), "L = 0.001;");
    LiveModel model = open("m.mod", "READ rates; 1,2 = L;", Choices.NONE);
    String fingerprint = settled(model).display().fingerprint();

    LiveModel rates = open("rates.mod", "L = 0.001;", Choices.NONE);
    assertThat(settled(model).display().fingerprint()).isEqualTo(fingerprint);
    rates.update(2, new SourceText("rates.mod", "L = 0.01;"));
    assertThat(settled(model).summary()).contains("9.516e-02");
    assertThat(settled(model).display().fingerprint()).isNotEqualTo(fingerprint);
    rates.close();
    assertThat(settled(model).summary()).contains("9.950e-03");
  }

  @Test
  void aWriteThatKeepsTheSizeAndTheDateIsFoundWhenTheEditorReportsIt() throws Exception {
    Path rates = Files.writeString(folder.resolve("rates.mod"), "L = 0.001;");
    FileTime date = Files.getLastModifiedTime(rates);
    LiveModel model = open("m.mod", "READ rates; 1,2 = L;", Choices.NONE);
    settled(model);

    Files.setLastModifiedTime(Files.writeString(rates, "L = 0.010;"), date);
    background.files().diskChanged();

    assertThat(settled(model).summary()).contains("9.516e-02");
  }

  @Test
  void chosenValuesAreMarkedAtTheirLinesAndCanBeReset() {
    Status status = settled(open("m.rel", UNIT, Choices.typed(Map.of("L", "0.001"), "100")));

    assertThat(status.display().hints())
        .contains(
            new Hint("INPUT L;".length(), "chosen: L = 0.001", Hint.Kind.CHOICE),
            new Hint(
                UNIT.indexOf("\nSPACE"), "overridden by the chosen time, 100", Hint.Kind.CHOICE));
    assertThat(Lens.of(status))
        .extracting(Lens::action)
        .contains(Action.RESET_TIME, Action.RESET_INPUTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      INPUT RATE, B; X = RATE;                                  | RATE
      INPUT LA, B; X = L;, INPUT LAM, B; X = L;                 | LAM
      INPUT , B; X = L;, INPUT M, B; X = L;                     | M
      INPUT B, B; X = L;, INPUT B2, B; X = L;                   | B2
      INPUT L, B; X = M;                                        | L
      INPUT M, B; X = 2*M;                                      | L
      """)
  void aRenamedInputKeepsItsValue(String edits, String name) {
    LiveModel model = open("m.rel", "INPUT L, B; X = L;", chosen("L", "0.5"));

    Stream.of(edits.split("(?<=;), ")).forEach(it -> model.update(2, new SourceText("m.rel", it)));

    assertThat(model.current().choices()).isEqualTo(chosen(name, "0.5"));
  }

  @Test
  void aValueThatIsChosenForAnotherFileIsMarkedAtTheReadThatLeadsToIt() throws Exception {
    Files.writeString(folder.resolve("outer.mod"), "TIME = 10;\nREAD inner;");
    Files.writeString(folder.resolve("inner.mod"), "(* rates *)\n\nINPUT L;");
    String text = "READ outer;\n1,2 = L;";

    Status status = settled(open("m.mod", text, Choices.typed(Map.of("L", "0.001"), "100")));

    int end = text.indexOf('\n');
    assertThat(status.display().hints())
        .filteredOn(it -> it.kind() == Hint.Kind.CHOICE)
        .containsExactly(
            new Hint(end, "outer.mod:1: overridden by the chosen time, 100", Hint.Kind.CHOICE),
            new Hint(end, "inner.mod:3: chosen: L = 0.001", Hint.Kind.CHOICE));
    assertThat(Lens.of(status))
        .extracting(Lens::action)
        .contains(Action.RESET_TIME, Action.RESET_INPUTS);
  }

  @Test
  void anInputThatIsRenamedInAFileThatIsReadKeepsItsValue() throws Exception {
    Path rates = Files.writeString(folder.resolve("rates.mod"), "INPUT L; R = L;");
    LiveModel model = open("m.mod", "READ rates; 1,2 = R;", chosen("L", "0.001"));
    settled(model);

    Files.writeString(rates, "INPUT ; R = L;");
    settled(model);
    Files.writeString(rates, "INPUT LAMBDA; R = LAMBDA;");

    assertThat(settled(model).summary()).contains("9.950e-03");
    assertThat(model.current().choices()).isEqualTo(chosen("LAMBDA", "0.001"));
  }

  @Test
  void aValueThatCausesAnErrorIsNamed() {
    LiveModel model = open("m.rel", UNIT, chosen("L", "-1"));

    assertThat(settled(model).summary()).contains("L = -1");
    assertThat(model.current().hasRejectedChoices()).isTrue();
    assertThat(
            model
                .solve(model.current(), RunContext.standard())
                .errors(model.current().snapshot().source()))
        .singleElement()
        .asString()
        .endsWith("(with L = -1)");
  }

  @Test
  void anErrorOfTheTextBlamesNoValue() {
    LiveModel model = open("m.rel", UNIT.replace("(1)", "(7)"), chosen("L", "1"));

    assertThat(settled(model).summary()).isEqualTo("No answer: 1 error");
    assertThat(model.current().hasRejectedChoices()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      $ DEATHIF N = 0; TRANTO N-- BY 1;                          | solve simulate explain report export-sure export-listing export-prism export-dot
      $ DEATHIF N = 0; TRANTO N-- AFTER 1;                       | simulate report export-listing export-dot
      STAGE s MODULES = 1; FAULT BY WEIBULL(0.1, 2); ENDSTAGE;   | solve simulate explain report export-listing export-dot
      1,2 = 1;                                                   | solve explain report
      INPUT L; 1,2 = L;                                          | solve explain report set-inputs
      """)
  void offersOnlyTheCommandsThatFit(String text, String commands) {
    assertThat(settled(open("m.rel", Marked.expand(text), Choices.NONE)).display().actions())
        .extracting(Action::label)
        .containsExactly(commands.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "air-data.rel",
        "spacecraft-computer.rel",
        "dual-computer.rel",
        "duplex.mod",
        "sensor-grid.ast"
      })
  void noHintSplitsAStatement(String example) throws Exception {
    String text = Files.readString(Path.of("../examples", example));

    assertThat(settled(open(example, text, Choices.NONE)).display().hints())
        .isNotEmpty()
        .allSatisfy(it -> assertThat(text.substring(it.offset())).matches("(?s) *(\\n|\\(\\*).*"));
  }
}
