package org.relmodel.dsl.ui.content;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Encodings;
import org.relmodel.analysis.source.FileTypeDetector;
import org.relmodel.analysis.source.SourceText;

/**
 * Takes any text for a model, and makes Eclipse read it in the encoding that the command line
 * would, so no character is lost.
 */
public class ModelDescriber implements ITextContentDescriber {
  /** The byte order marks that Eclipse knows, by their encodings. */
  private static final Map<Charset, byte[]> MARKS =
      Map.of(
          UTF_8,
          IContentDescription.BOM_UTF_8,
          UTF_16LE,
          IContentDescription.BOM_UTF_16LE,
          UTF_16BE,
          IContentDescription.BOM_UTF_16BE);

  /** Bytes past this are not looked at; a model is far shorter. */
  private static final int MAX_BYTES = 16 << 20;

  /** This many bytes or characters decide what kind of file it is. */
  private static final int HEAD = 1 << 16;

  /** The verdict on the start of a text. */
  int judge(SourceText head) {
    return VALID;
  }

  private int describe(SourceText head) {
    return FileTypeDetector.nonTextReason(head).isPresent() ? INVALID : judge(head);
  }

  @Override
  public int describe(InputStream contents, @Nullable IContentDescription description)
      throws IOException {
    byte[] head = contents.readNBytes(HEAD);
    int verdict = describe(SourceText.decode("", head));
    if (description != null && verdict != INVALID) {
      describeEncoding(Bytes.concat(head, contents.readNBytes(MAX_BYTES)), description);
    }
    return verdict;
  }

  private static void describeEncoding(byte[] bytes, IContentDescription description) {
    Charset charset = Encodings.detect(bytes);
    boolean isMarked = Encodings.hasMark(bytes, charset);
    if (isMarked && MARKS.containsKey(charset)) {
      description.setProperty(IContentDescription.BYTE_ORDER_MARK, MARKS.get(charset));
    } else if (isMarked) {
      // Eclipse knows no mark of UTF-32, but these charsets of Java read and write it themselves.
      description.setProperty(IContentDescription.CHARSET, "X-" + charset.name() + "-BOM");
    } else if (IntStream.range(0, bytes.length).anyMatch(at -> bytes[at] <= 0)) {
      // Plain ASCII does not identify an encoding, so such a file keeps that of its folder.
      description.setProperty(IContentDescription.CHARSET, charset.name());
    }
  }

  @Override
  public int describe(Reader contents, @Nullable IContentDescription description)
      throws IOException {
    char[] head = new char[HEAD];
    int length = 0;
    for (int count = 0;
        count >= 0 && length < HEAD;
        count = contents.read(head, length, HEAD - length)) {
      length += count;
    }
    return describe(new SourceText("", new String(head, 0, length)));
  }

  @Override
  public QualifiedName[] getSupportedOptions() {
    return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
  }
}
