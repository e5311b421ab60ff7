package org.relmodel.dsl.ui;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Encodings;

/**
 * Makes Eclipse read a model in the encoding that the command line would, so no character is lost.
 */
public final class EncodingDescriber implements ITextContentDescriber {
  private static final List<byte[]> MARKS =
      List.of(
          IContentDescription.BOM_UTF_8,
          IContentDescription.BOM_UTF_16LE,
          IContentDescription.BOM_UTF_16BE);

  /** Bytes past this are not looked at; a model is far shorter. */
  private static final int MAX_BYTES = 16 << 20;

  @Override
  public int describe(InputStream contents, @Nullable IContentDescription description)
      throws IOException {
    if (description != null) {
      byte[] bytes = contents.readNBytes(MAX_BYTES);
      Optional<byte[]> mark =
          MARKS.stream()
              .filter(it -> Arrays.equals(it, Arrays.copyOf(bytes, it.length)))
              .findFirst();
      if (mark.isPresent()) {
        description.setProperty(IContentDescription.BYTE_ORDER_MARK, mark.get());
      } else if (IntStream.range(0, bytes.length).anyMatch(at -> bytes[at] <= 0)) {
        // Plain ASCII does not identify an encoding, so such a file keeps that of its folder.
        description.setProperty(IContentDescription.CHARSET, Encodings.detect(bytes).name());
      }
    }
    return VALID;
  }

  @Override
  public int describe(Reader contents, @Nullable IContentDescription description) {
    return VALID;
  }

  @Override
  public QualifiedName[] getSupportedOptions() {
    return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
  }
}
