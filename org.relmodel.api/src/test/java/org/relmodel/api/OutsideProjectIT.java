package org.relmodel.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds and runs the manual's example as a Maven project of its own, on the installed jars. */
class OutsideProjectIT {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId>
        <artifactId>outside</artifactId>
        <version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies>%s</dependencies>
        <pluginRepositories>
          <pluginRepository><id>known</id><url>%s</url></pluginRepository>
        </pluginRepositories>
      </project>
      """;

  @TempDir Path project;

  private static String block(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("../docs/java.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void theManualsExampleSolvesAModel() throws Exception {
    assertThat(block("xml")).contains("<version>" + System.getProperty("version") + "<");
    Files.writeString(
        project.resolve("pom.xml"),
        POM.formatted(block("xml"), Path.of(System.getProperty("plugins")).toUri()));
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/java")).resolve("Spares.java"),
        block("java"));
    Files.copy(Path.of("../examples/triad.ast"), project.resolve("triad.ast"));
    Process maven =
        new ProcessBuilder(
                System.getProperty("mvn"),
                "--batch-mode",
                "--quiet",
                "-Dmaven.repo.local=" + Path.of("target/repository").toAbsolutePath(),
                "org.apache.maven.plugins:maven-compiler-plugin:3.14.1:compile",
                "org.codehaus.mojo:exec-maven-plugin:3.6.4:exec",
                "-Dexec.executable=" + Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Dexec.args=-Duser.language=en -cp %classpath Spares")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(maven.getInputStream().readAllBytes(), UTF_8)).contains(block("text"));
    assertThat(maven.waitFor()).isZero();
  }
}
