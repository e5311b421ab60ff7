package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.report.Product;

/** The zip, as someone who has only that would use it. */
class ReleaseIT {
  private static final String VERSION = Product.nameAndVersion().replace("relmodel ", "");
  private static final Path ZIP = Path.of("target/relmodel-" + VERSION + ".zip").toAbsolutePath();
  private static final String TRIAD = Run.in(Run.ROOT, "solve", "examples/triad.ast").out();

  /** The shell spells the accent, since this Java may run under a locale that cannot. */
  private static final String PLACES =
      "odd=$(printf 'a r\\303\\251sum\\303\\251'); home=\"$PWD/$odd/relmodel-" + VERSION + "\"; ";

  @TempDir static Path folder;

  private static Run shell(String script) throws Exception {
    ProcessBuilder shell = Processes.shell(folder, PLACES + script);
    shell.environment().putAll(Map.of("LC_ALL", "C", "RELMODEL_CACHE", "", "ZIP", ZIP.toString()));
    return Processes.run(shell);
  }

  @BeforeAll
  static void unpack() throws Exception {
    assertThat(shell("unzip -q \"$ZIP\" -d \"$odd\" && chmod -R a-w \"$odd\" && ls \"$odd\""))
        .isEqualTo(new Run(0, "relmodel-" + VERSION + "\n", ""));
  }

  @AfterAll
  static void remove() throws Exception {
    shell("chmod -R u+w \"$odd\" && rm -r \"$odd\"");
  }

  @Test
  void itRunsThroughLinksFromAnOddPathInAnAsciiLocale() throws Exception {
    assertThat(
            shell(
                """
                mkdir links && ln -s "$home/bin" links/bin && ln -s bin/relmodel links/tool &&
                links/tool solve "$home/examples/triad.ast"
                """))
        .isEqualTo(new Run(0, TRIAD, ""));
  }

  @Test
  void twoFirstRunsAtOnceLeaveOneArchiveThatLaterRunsUse() throws Exception {
    assertThat(
            shell(
                """
                export RELMODEL_CACHE="$PWD/cache"
                solve() { "$home/bin/relmodel" solve "$home/examples/triad.ast"; }
                solve >first & solve; wait; cat first
                while ls cache | grep -q lock; do sleep 1; done
                ls cache | sed 's/.*[.]//'
                RELMODEL_JAVA_OPTS=-Xshare:on solve
                """))
        .isEqualTo(new Run(0, TRIAD + TRIAD + "jsa\n" + TRIAD, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"RELMODEL_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void theUserMayChooseACollector(String variable) throws Exception {
    assertThat(shell(variable + "=-XX:+UseParallelGC \"$home/bin/relmodel\" --version").out())
        .contains(VERSION);
  }

  @Test
  void aJavaThatIsMissingOrOldIsNamed() throws Exception {
    assertThat(shell("JAVA_HOME=/absent \"$home/bin/relmodel\"").err())
        .contains("Java 17 or later is needed, and /absent/bin/java was not found");
    assertThat(
            shell(
                    """
                    mkdir -p old/bin && echo 'echo java version \\"1.8.0\\" >&2' >old/bin/java &&
                    chmod +x old/bin/java && JAVA_HOME=old "$home/bin/relmodel"
                    """)
                .err())
        .contains("old/bin/java is Java 8");
  }

  @Test
  void theShellCompletesAnOption() throws Exception {
    assertThat(
            shell(
                    """
                    bash -c '. "$0"; COMP_WORDS=(relmodel solve --tol); COMP_CWORD=2
                      COMP_LINE="${COMP_WORDS[*]}"; _complete_relmodel; echo "${COMPREPLY[@]}"' \\
                      "$home/completion/relmodel.bash"
                    """)
                .out())
        .isEqualTo("--tolerance\n");
  }

  @Test
  void itHoldsAWindowsLauncherAndTheLicences() throws Exception {
    assertThat(shell("cat \"$home/bin/relmodel.cmd\"").out()).startsWith("@echo off\r\n");
    assertThat(shell("cat \"$home/licenses/THIRD-PARTY.txt\"").out())
        .contains("picocli", "org.eclipse.xtext")
        .doesNotContain("Unknown license", "junit");
    assertThat(shell("cd \"$home/licenses\" && ls */*").out())
        .contains("echarts/NOTICE", "dagre/LICENSE")
        .containsPattern("commons-math3.*/NOTICE.txt");
  }

  @Test
  void theExtensionAndTheManualCarryTheSameVersion() throws IOException {
    assertThat(
            JsonParser.parseString(Files.readString(Run.ROOT.resolve("vscode/package.json")))
                .getAsJsonObject()
                .get("version")
                .getAsString())
        .isEqualTo(VERSION);
    for (String page : List.of("README.md", "docs/editors.md")) {
      assertThat(
              Pattern.compile("relmodel-(?:eclipse-)?(\\d+\\.\\d+\\.\\d+)")
                  .matcher(Files.readString(Run.ROOT.resolve(page)))
                  .results()
                  .map(it -> it.group(1)))
          .containsOnly(VERSION);
    }
  }
}
