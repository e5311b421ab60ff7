package org.relmodel.analysis.io;

/**
 * The most bytes that a kind of file may have.
 *
 * @param kind as {@code a model}
 */
public record SizeLimit(String kind, int bytes) {
  /**
   * A model's syntax tree takes some hundred times the memory of its text. No format has a lower
   * limit.
   */
  public static final SizeLimit MODEL = new SizeLimit("a model", 5_000_000);

  /** A file of transitions is read without a tree. */
  public static final SizeLimit SURE_FILE = new SizeLimit("a SURE file", 500_000_000);

  /** The message for a file that exceeds the limit. */
  public String refusal() {
    return "this file is too large: %s has at most %s MB".formatted(kind, bytes / 1_000_000);
  }
}
