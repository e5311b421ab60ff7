package org.relmodel.analysis.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Detects a file's encoding from its bytes. */
public final class Encodings {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final byte CONTROL_Z = 0x1A;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The widest first, since the mark of UTF-32 begins with that of UTF-16. */
  private static final List<Charset> WIDE =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE").map(Charset::forName).toList();

  private Encodings() {}

  static String decode(byte[] bytes) {
    Charset charset = detect(bytes);
    String text = new String(withoutPadding(bytes, charset), charset);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /**
   * Encodes a text like the original bytes, with their byte order mark. Empty if the original is
   * not valid in its encoding.
   */
  public static Optional<byte[]> encodeLike(byte[] original, String text) {
    Charset charset = detect(original);
    byte[] unpadded = withoutPadding(original, charset);
    String mark = hasMark(original, charset) ? BYTE_ORDER_MARK : "";
    return canDecode(unpadded, charset)
        ? Optional.of((mark + text).getBytes(charset))
        : Optional.empty();
  }

  public static Charset detect(byte[] bytes) {
    return WIDE.stream()
        .filter(it -> hasMark(bytes, it) || beginsWithAscii(bytes, it))
        .findFirst()
        .orElseGet(() -> detectNarrow(bytes));
  }

  private static Charset detectNarrow(byte[] bytes) {
    if (hasMark(bytes, UTF_8) || canDecode(bytes, UTF_8)) {
      return UTF_8;
    }
    return canDecode(bytes, WINDOWS) ? WINDOWS : ISO_8859_1;
  }

  /** Whether some bytes begin with the byte order mark of an encoding. */
  public static boolean hasMark(byte[] bytes, Charset charset) {
    byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
    return charset.newEncoder().canEncode(BYTE_ORDER_MARK)
        && Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length);
  }

  /**
   * Without a mark, a wide encoding shows in its first two characters, which in a model are ASCII.
   */
  private static boolean beginsWithAscii(byte[] bytes, Charset charset) {
    return new String(bytes, 0, Math.min(bytes.length, 2 * width(charset)), charset)
        .matches("[\\p{Print}\\s]{2}");
  }

  /**
   * Removes the incomplete character that padding or a Ctrl-Z leaves at the end of a UTF-16 or
   * UTF-32 text.
   */
  private static byte[] withoutPadding(byte[] bytes, Charset charset) {
    int end = bytes.length - bytes.length % width(charset);
    boolean isPadded =
        end < bytes.length
            && IntStream.range(end, bytes.length)
                .allMatch(at -> bytes[at] == 0 || bytes[at] == CONTROL_Z);
    return isPadded ? Arrays.copyOf(bytes, end) : bytes;
  }

  private static int width(Charset charset) {
    return " ".getBytes(charset).length;
  }

  private static boolean canDecode(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(1 << 13);
    CoderResult result;
    do {
      result = decoder.decode(rest, scratch.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
