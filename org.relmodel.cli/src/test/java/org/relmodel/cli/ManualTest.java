package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.cli.terminal.Exit;

/** The manual's fragments, commands and links. Whole models and their output are in other tests. */
class ManualTest {
  private static final Pattern FENCED = Pattern.compile("(?s)```(\\w*)\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");

  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    return FENCED
        .matcher(Files.readString(Run.ROOT.resolve("docs").resolve(page)))
        .results()
        .filter(it -> it.group(1).equals(language))
        .map(it -> it.group(2))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stages.md   | ''
          schemes.md  | STAGE user: STANDBY RATE = 1E-4; SPARES = 1; COVERAGE = COVERED(duplex, 1, self_test); ENDSTAGE;
          language.md | LAMBDA = 1E-4; MU = 9; RATE = (3 OF 1E-3); SPACE = (UP: 0..2, F: ARRAY[1..3] OF 0..1, X: 0..2); START = (2, 3 OF 0, 0); DEATHIF X = 2;
          """)
  void theFragmentsOfAPageMakeAModel(String page, String declarations) throws IOException {
    assertThat(blocks(page, "")).isNotEmpty();
    Files.writeString(folder.resolve("m.rel"), declarations + String.join("", blocks(page, "")));
    assertThat(Run.in(folder, "solve", "m.rel", "--json").unreliability(0)).isPositive();
  }

  @Test
  void theCommandForAReportWritesOne() throws IOException {
    Files.copy(
        Run.ROOT.resolve("examples/triad.ast"),
        Files.createDirectory(folder.resolve("examples")).resolve("triad.ast"));
    String command = blocks("explaining.md", "sh").get(0).strip().replace("relmodel ", "");
    assertThat(Run.in(folder, command.split(" ")).exit()).isEqualTo(Exit.NOT_MET);
    assertThat(folder.resolve("triad.html")).content().contains("2.42355e-08");
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Run.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), files)
          .filter(it -> it.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    String prose = FENCED.matcher(Files.readString(page)).replaceAll("").replaceAll("`[^`]*`", "");
    for (MatchResult link : LINK.matcher(prose).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(it -> it.startsWith("#"))
        .map(it -> it.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
