package org.relmodel.updatesite;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Writes the p2 repository, and a zip of it. */
public final class Publisher {
  private Publisher() {}

  /** Takes the class path of p2, the plug-in's jar, the build folder and the name of the zip. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Path> tools =
        Pattern.compile(File.pathSeparator).splitAsStream(arguments[0]).map(Path::of).toList();
    Path target = Path.of(arguments[2]);
    Path work = emptied(target.resolve("publisher"));
    Path site = emptied(target.resolve("repository"));
    String address = publisherLocation(site);

    Path source = work.resolve("source");
    Files.copy(
        Path.of(arguments[1]),
        Files.createDirectories(source.resolve("plugins")).resolve("org.relmodel.dsl.ui.jar"));
    Files.copy(
        target.resolve("classes/feature.xml"),
        Files.createDirectories(source.resolve("features/org.relmodel.feature"))
            .resolve("feature.xml"));

    Installation eclipse = Installation.assemble(tools, work.resolve("eclipse"));
    eclipse.p2(
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        source.toString(),
        "-publishArtifacts",
        "-metadataRepository",
        address,
        "-metadataRepositoryName",
        "relmodel",
        "-artifactRepository",
        address,
        "-artifactRepositoryName",
        "relmodel");
    eclipse.p2(
        "publisher.CategoryPublisher",
        "-metadataRepository",
        address,
        "-categoryQualifier",
        "org.relmodel",
        "-categoryDefinition",
        publisherLocation(target.resolve("classes/category.xml")));
    zip(site, target.resolve(arguments[3]));
  }

  /**
   * A path as p2's publishers take it. They percent-encode it themselves, so a URI would be encoded
   * twice and name another file. The director differs: it takes a URI.
   */
  public static String publisherLocation(Path path) {
    return "file:" + path.toAbsolutePath();
  }

  /** A folder with nothing in it, whatever was there before. */
  public static Path emptied(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return Files.createDirectories(folder);
  }

  private static void zip(Path folder, Path zip) throws IOException {
    int exit =
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "--create",
                "--no-manifest",
                "--file",
                zip.toString(),
                "-C",
                folder.toString(),
                ".");
    if (exit != 0) {
      throw new IOException("cannot write " + zip);
    }
  }
}
