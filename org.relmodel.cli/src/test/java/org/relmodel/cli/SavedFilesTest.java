package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them, and the files that are opened by mistake. */
class SavedFilesTest {
  private static final String RULES =
      """
      (* Réglage à 20 °C *)
      "LAMBDA = 1E-3;"
      SPACE = (UP: 0..3);
      START = (3);
      DEATHIF UP <= 1;
      IF UP >= 2 AND UP <> 0 THEN
         TRANTO UP = UP - 1 BY UP*LAMBDA;
      ENDIF;
      """;
  private static final String SURE =
      """
      (* Réglage à 20 °C *)
      LAMBDA = 1E-3;
      IF LAMBDA <= 1 THEN 1,2 = 3*LAMBDA;
      2,3 = (3 - 1)*LAMBDA;
      """;
  private static final double LIVES = Math.exp(-1e-3 * 10);
  private static final double TWO_OF_THREE = 1 - 3 * Math.pow(LIVES, 2) + 2 * Math.pow(LIVES, 3);

  @TempDir Path folder;

  private static Named<Function<String, byte[]>> saved(String charset, String mark) {
    return named(
        charset + " " + mark.length(), it -> (mark + it).getBytes(Charset.forName(charset)));
  }

  private static Named<Function<String, byte[]>> typed(String name, UnaryOperator<String> change) {
    return named(name, it -> change.apply(it).getBytes(UTF_8));
  }

  static Stream<Named<Function<String, byte[]>>> encodings() {
    return Stream.concat(
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .flatMap(it -> Stream.of(saved(it, ""), saved(it, "\uFEFF"))),
        Stream.of(
            saved("windows-1252", "{ – € }\n"),
            saved("ISO-8859-1", "{ \u0081 }\n"),
            typed("CRLF", it -> it.replace("\n", "\r\n")),
            typed("CR", it -> it.replace("\n", "\r"))));
  }

  static Stream<Named<Function<String, byte[]>>> habits() {
    return Stream.of(
        typed("tabs and form feeds", it -> it.replace(" ", "\t").replace("\n", "\n\f")),
        typed("padded records", it -> it.replace("\n", "\0\0\0\n") + "\u001A\0\0"),
        typed("no final newline", String::strip),
        typed("lower case", it -> it.toLowerCase(Locale.ROOT)),
        typed("no-break spaces", it -> it.replace(' ', '\u00A0')),
        typed("thin spaces", it -> it.replace(" ", "\u2009\u200B")),
        typed("minus signs", it -> it.replace('-', '−')),
        typed("dashes and stars", it -> it.replace('-', '–').replace('*', '∗')),
        typed("curly quotes", it -> it.replaceAll("\"(.*)\"", "“$1”")),
        typed("German quotes", it -> it.replaceAll("\"(.*)\"", "„$1“")),
        typed("comparisons", it -> it.replace("<=", "≤").replace(">=", "≥").replace("<>", "≠")),
        typed("full-width signs", it -> it.replace(';', '；').replace('=', '＝')),
        named("UTF-16 with Ctrl-Z", it -> Bytes.concat(it.getBytes(UTF_16LE), new byte[] {0x1A})));
  }

  @ParameterizedTest
  @MethodSource({"encodings", "habits"})
  void givesTheAnswerOfTheCleanFile(Function<String, byte[]> save) throws IOException {
    for (String text : List.of(RULES, SURE)) {
      Files.write(folder.resolve("the model.TXT"), save.apply(text));
      assertThat(Run.in(folder, "solve", "the model.TXT", "--json").unreliability(0))
          .isCloseTo(TWO_OF_THREE, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void formatKeepsTheEncodingAndTheLineEnds(Function<String, byte[]> save) throws IOException {
    Path model = Files.write(folder.resolve("m.ast"), save.apply(RULES.replace(" = (", "=(")));
    assertThat(Run.in(folder, "format", "m.ast").exit()).isZero();
    assertThat(model).hasBinaryContent(save.apply(RULES));
  }

  @Test
  void formatLeavesCommentsAndQuotationsAsTheyWere() throws IOException {
    String kept = "(* 1–2\u00A0h *)\nINPUT \"the “long” time – h\": T;\n";
    Path model = Files.writeString(folder.resolve("m.ast"), kept + "L=1E−3;");
    assertThat(Run.in(folder, "format", "m.ast").exit()).isZero();
    assertThat(Files.readString(model)).isEqualTo(kept + "L = 1E-3;\n");
  }

  @Test
  void anExportHasPlainSureText() throws IOException {
    Files.writeString(
        folder.resolve("m.ast"), RULES.replace('-', '−').replaceAll("\"(.*)\"", "“$1”"));
    assertThat(Run.in(folder, "export", "m.ast", "--to", "sure").out())
        .startsWith("LAMBDA = 1E-3;\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m.ast | ''                               | 1:1  | this file is empty
          m.mod | ' '                              | 1:1  | this file is empty
          m.mod | %PDF-1.7 1,2 = 3;                | 1:1  | this file is a PDF
          m.ast | PK\3\4mimetype                   | 1:1  | an office document
          m.ast | {\\rtf1 A = 1; }                 | 1:1  | rich text
          m.ast | <!DOCTYPE html><p>A = 1;         | 1:1  | a web page
          m.ast | x\1\2y\3\4z                      | 1:1  | binary data
          m.ast | L = 0,001;                       | 1:6  | write 0.001
          m.ast | L = (0,001);                     | 1:7  | write 0.001
          m.ast | L = ARRAY(1,5E-4, 2E-4);         | 1:12 | write 1.5E-4
          m.ast | C = (0.9, 0,95);                 | 1:12 | write 0.95
          m.ast | L = 2*10 −4;                     | 1:10 | a power of ten is written 1E-4
          m.ast | L = 10− 4;                       | 1:7  | a power of ten is written 1E-4
          m.mod | 1,2 = 2,5E-4;                    | 1:8  | write 2.5E-4
          m.ast | L = 10−4;                        | 1:7  | a power of ten is written 1E-4
          m.mod | 1,2 = 10−4;                      | 1:9  | a power of ten is written 1E-4
          m.ast | L = 2 × 3;                       | 1:7  | a product is written with *
          """)
  void whatIsAmbiguousOrNoModelGetsOneMessage(String name, String text, String place, String cause)
      throws IOException {
    Files.writeString(folder.resolve(name), text);
    Run run = Run.in(folder, "solve", name);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).startsWith(name + ":" + place).contains(cause).containsOnlyOnce("error:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A = (1,5, 2,5);            | 2
          A = (1,5E-4,2,5E-4);       | 1
          A = (0,99,0,95);           | 1
          A = (1,2,3,4);             | 0
          A = ((1,2), (3,4));        | 0
          A = (0,1E-4); B = 10 − 4;  | 0
          SPACE = (A, B, C, D); START = (0,10, 0,10); | 0
          """)
  void aListThatMayHaveDecimalCommasGetsAWarning(String text, int warnings) throws IOException {
    Files.writeString(folder.resolve("m.ast"), text);
    Run run = Run.in(folder, "check", "m.ast");
    assertThat(run.exit()).isZero();
    assertThat(run.err().lines().filter(it -> it.contains("read as two values"))).hasSize(warnings);
  }

  @Test
  void linksAreFollowedToTheFileThatIsWritten() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("link"), Files.createDirectories(folder.resolve("real/inner")));
    Path model = Files.writeString(folder.resolve("real/m.ast"), RULES);
    assertThat(Run.in(folder, "export", "real/m.ast", "--to", "dot", "-o", "link/../m.ast").exit())
        .isEqualTo(2);
    assertThat(Files.readString(model)).isEqualTo(RULES);
    Files.createSymbolicLink(folder.resolve("out"), Path.of("real/new.dot"));
    Run.in(folder, "export", "real/m.ast", "--to", "dot", "-o", "out");
    assertThat(folder.resolve("real/new.dot")).content().startsWith("digraph");
  }

  @Test
  void aFolderIsNamedAsOne() {
    assertThat(Run.in(folder, "solve", "."))
        .isEqualTo(new Run(2, "", "relmodel: error: cannot read .: it is a folder\n"));
  }

  @Test
  void aFileThatIsReadIsDecodedAlike() throws IOException {
    Files.writeString(folder.resolve("main.mod"), "READ “Part”;");
    Files.write(folder.resolve("PART.MOD"), SURE.replace('-', '−').getBytes(UTF_16BE));
    assertThat(Run.in(folder, "solve", "main.mod", "--json").unreliability(0))
        .isCloseTo(TWO_OF_THREE, withinPercentage(1e-4));
  }

  @Test
  void aReportNeverTakesThePlaceOfAFileThatIsRead() throws IOException {
    Files.writeString(folder.resolve("main.mod"), "READ part;");
    Path part = Files.writeString(folder.resolve("part.mod"), SURE);
    assertThat(Run.in(folder, "report", "main.mod", "-o", "part.mod").exit()).isEqualTo(2);
    assertThat(Files.readString(part)).isEqualTo(SURE);
  }

  @Test
  void theLimitOfRunsCountsOnlyRuns() throws IOException {
    Files.writeString(folder.resolve("m.mod"), "1,2 = 1; RUN; ORPROB;".repeat(1000) + "EXIT;");
    assertThat(Run.in(folder, "check", "m.mod")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void aFloodOfMistakesIsCutShort() throws IOException {
    Files.writeString(folder.resolve("m.ast"), "A = 1;\n".repeat(251));
    String said = Run.in(folder, "check", "m.ast").err();
    assertThat(said.lines().filter(it -> it.contains("error:"))).hasSize(100);
    assertThat(said).contains("150 more messages are not shown");
  }
}
