package org.relmodel.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The product's version, and the other resources that are packaged with the code. */
public final class Product {
  private Product() {}

  /** As {@code relmodel 1.2.3}. */
  public static String nameAndVersion() {
    return "relmodel " + resource("version.txt").strip();
  }

  /** A text, by its path from this package. */
  public static String resource(String path) {
    try (InputStream text = requireNonNull(Product.class.getResourceAsStream(path))) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
