package org.relmodel.dsl.ui.tests;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.relmodel.updatesite.Installation;
import org.relmodel.updatesite.Publisher;

/** Makes an Eclipse that p2 manages, as a download would be, out of the jars on Maven Central. */
final class CleanEclipse {
  private CleanEclipse() {}

  static Installation provision(List<Path> jars, Path work)
      throws IOException, InterruptedException {
    List<Path> bundles = new ArrayList<>(jars);
    // Central's Batik is no bundle, and its JXPath insists on servlet and JDOM packages.
    wrap(bundles, "(batik|xml-apis-ext|xmlgraphics)-.*", "org.apache.batik.css", "1.17.0", work);
    wrap(bundles, "commons-jxpath-.*", "org.apache.commons.jxpath", "1.3.0", work);
    Installation tool = Installation.assemble(bundles, work.resolve("tool"));

    Path repository = work.resolve("platform");
    String platform = Publisher.publisherLocation(repository);
    Path product = Files.writeString(work.resolve("clean.product"), product(tool));
    Path home = work.resolve("eclipse");
    tool.p2(
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        tool.home().toString(),
        "-publishArtifacts",
        "-metadataRepository",
        platform,
        "-artifactRepository",
        platform);
    tool.p2(
        "publisher.ProductPublisher",
        "-productFile",
        product.toString(),
        "-flavor",
        "tooling",
        "-configs",
        "gtk.linux.x86_64",
        "-append",
        "-metadataRepository",
        platform,
        "-artifactRepository",
        platform);
    tool.p2(
        "director",
        "-repository",
        repository.toUri().toString(),
        "-installIU",
        "clean",
        "-destination",
        home.toString(),
        "-profile",
        "clean",
        "-profileProperties",
        "org.eclipse.update.install.features=true",
        "-roaming");
    // What is installed next can come from nowhere but its own site.
    Publisher.emptied(repository);
    return new Installation(home);
  }

  private static String product(Installation tool) throws IOException {
    return """
        <product uid="clean" name="clean" version="1.0.0" useFeatures="false" includeLaunchers="false">
          <plugins>%s</plugins>
          <configurations>%s</configurations>
        </product>
        """
        .formatted(
            tool.bundles().stream()
                .map(
                    it ->
                        "<plugin id='%s'/>"
                            .formatted(
                                it.getFileName().toString().replaceFirst("_\\d+\\.\\d.*", "")))
                .collect(joining()),
            Installation.STARTED.entrySet().stream()
                .map(
                    it ->
                        "<plugin id='%s' autoStart='true' startLevel='%d'/>"
                            .formatted(it.getKey(), it.getValue()))
                .collect(joining()));
  }

  /** Puts one bundle, which exports all their packages, in the place of some plain jars. */
  private static void wrap(List<Path> jars, String pattern, String name, String version, Path work)
      throws IOException {
    List<Path> parts =
        jars.stream().filter(it -> it.getFileName().toString().matches(pattern)).toList();
    Set<String> exports = new TreeSet<>();
    for (Path part : parts) {
      try (JarFile jar = new JarFile(part.toFile())) {
        jar.stream()
            .map(JarEntry::getName)
            .filter(it -> it.matches("org/.*\\.class"))
            .map(it -> it.substring(0, it.lastIndexOf('/')).replace('/', '.'))
            .forEach(
                it ->
                    exports.add(it + ";version=" + (it.startsWith("org.w3c") ? "1.3.0" : version)));
      }
    }
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            name,
            "Bundle-Version",
            version,
            "Bundle-ClassPath",
            parts.stream().map(it -> it.getFileName().toString()).collect(joining(",")),
            "Export-Package",
            String.join(",", exports),
            "DynamicImport-Package",
            "*")
        .forEach(manifest.getMainAttributes()::putValue);
    Path bundle = work.resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(bundle), manifest)) {
      for (Path part : parts) {
        out.putNextEntry(new JarEntry(part.getFileName().toString()));
        Files.copy(part, out);
      }
    }
    jars.removeAll(parts);
    jars.add(bundle);
  }
}
