package org.relmodel.dsl.ui.wizard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.dsl.ui.Plugin;

/** A text to start a model from. */
record Template(String fileName, String text) {
  /** The examples that the bundle carries, and then an empty file. */
  static List<Template> all() {
    return Stream.concat(
            Collections.list(Plugin.get().getBundle().findEntries("examples", "*.*", false))
                .stream()
                .map(Template::read)
                .sorted(Comparator.comparing(Template::fileName)),
            Stream.of(new Template("empty.ast", "")))
        .toList();
  }

  private static Template read(URL entry) {
    try (InputStream bytes = entry.openStream()) {
      return new Template(
          entry.getPath().replaceFirst(".*/", ""), new String(bytes.readAllBytes(), UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  String title() {
    String words = fileName.replaceFirst("\\.\\w+$", "").replace('-', ' ');
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  InputStream bytes() {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
