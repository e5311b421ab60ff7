package org.relmodel.dsl.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Tells a file's encoding from its bytes. */
public final class Encodings {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private Encodings() {}

  static String decode(byte[] bytes) {
    String text = new String(bytes, detect(bytes));
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /**
   * A text in the encoding of some bytes, with their mark; empty if they do not read back the same.
   */
  public static Optional<byte[]> encodeLike(byte[] original, String text) {
    Charset charset = detect(original);
    String read = new String(original, charset);
    String mark = read.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    return Arrays.equals(read.getBytes(charset), original)
        ? Optional.of((mark + text).getBytes(charset))
        : Optional.empty();
  }

  public static Charset detect(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE) || isAsciiPair(bytes, 0, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || isAsciiPair(bytes, 1, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(bytes, 0xEF, 0xBB) || isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252");
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }

  /** UTF-16 without a mark shows in its first character, which in a model is ASCII. */
  private static boolean isAsciiPair(byte[] bytes, int low, int high) {
    return bytes.length >= 2 && bytes[low] > 0 && bytes[high] == 0;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    }
  }
}
