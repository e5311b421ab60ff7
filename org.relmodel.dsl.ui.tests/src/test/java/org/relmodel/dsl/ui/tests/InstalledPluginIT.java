package org.relmodel.dsl.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.relmodel.updatesite.Installation;
import org.relmodel.updatesite.Publisher;

/** Installs the feature as a user would, and reports what {@link Driver} finds in the workbench. */
class InstalledPluginIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path SITE = Path.of("../updatesite/target").toAbsolutePath().normalize();

  private static Path work;
  private static Installation eclipse;

  @BeforeAll
  static void install() throws Exception {
    work = Publisher.emptied(TARGET.resolve("workbench"));
    eclipse =
        CleanEclipse.provision(
            Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("bundles"))
                .map(Path::of)
                .toList(),
            work);
    eclipse.p2(
        "director",
        "-repository",
        SITE.resolve("repository").toUri().toString(),
        "-installIU",
        "org.relmodel.feature.feature.group");
  }

  @Test
  void theZipIsASiteWithTheFeatureInACategory() throws Exception {
    try (DirectoryStream<Path> zips = Files.newDirectoryStream(SITE, "*.zip")) {
      eclipse.p2(
          "director",
          "-repository",
          "jar:" + zips.iterator().next().toUri() + "!/",
          "-list",
          "Q:select(c | c.properties['org.eclipse.equinox.p2.type.category'] == 'true').traverse(c | everything.select(unit | c.requirements.exists(r | unit ~= r)))");
    }
    assertThat(eclipse.home().resolve("output.log"))
        .content()
        .contains("org.relmodel.relmodel=", "org.relmodel.feature.feature.group=");
  }

  @TestFactory
  Stream<DynamicTest> inTheWorkbench() throws Exception {
    Files.writeString(
        eclipse.home().resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
        "org.relmodel.dsl.ui.tests,1.0.0," + TARGET.resolve("test-classes").toUri() + ",4,false\n",
        StandardOpenOption.APPEND);
    Path verdicts = Files.createDirectory(work.resolve("verdicts"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "xvfb-run",
                "-a",
                "-s",
                "-screen 0 1280x800x24",
                "sh",
                "-c",
                "openbox & NO_AT_BRIDGE=1 exec \"$@\"",
                "sh"));
    command.addAll(eclipse.command("-Xmx2g", "-Dwork=" + work));
    command.addAll(
        List.of(
            "-product",
            "org.relmodel.dsl.ui.tests.product",
            "-data",
            work.resolve("workspace").toString()));
    eclipse.run(command);

    List<Path> files;
    try (Stream<Path> listed = Files.list(verdicts)) {
      files = listed.sorted().toList();
    }
    assertThat(files).isNotEmpty();
    return Stream.concat(
        files.stream()
            .map(
                file ->
                    dynamicTest(
                        file.getFileName().toString(),
                        () ->
                            assertThat(file)
                                .content()
                                .as(file.getFileName().toString())
                                .isEqualTo("SUCCESSFUL"))),
        Stream.of(
            dynamicTest(
                "the error log is empty",
                () -> assertThat(work.resolve("workspace/.metadata/.log")).doesNotExist())));
  }
}
