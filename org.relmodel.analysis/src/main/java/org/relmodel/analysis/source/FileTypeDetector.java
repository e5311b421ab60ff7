package org.relmodel.analysis.source;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognises files that are not models, such as PDFs, so that each gets one message and not
 * hundreds.
 */
public final class FileTypeDetector {
  private static final int HEAD = 4096;

  /** Text has next to no control characters; compressed data has one in ten. */
  private static final int CHARACTERS_PER_CONTROL = 50;

  private static final int STRAY_CONTROLS = 2;
  private static final String SAVE_AS_TEXT = "; save the model in it as plain text";

  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml)");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\s]]");

  private FileTypeDetector() {}

  /** Why a text is neither a model nor a SURE file, if that shows without parsing it. */
  public static Optional<String> reason(SourceText source) {
    return source.isBlank() ? Optional.of("this file is empty") : nonTextReason(source);
  }

  /** The same for a text that may be blank, as a file that READ names may. */
  public static Optional<String> nonTextReason(SourceText source) {
    String head = source.plain().substring(0, Math.min(HEAD, source.plain().length()));
    String kind;
    if (head.stripLeading().startsWith("%PDF-")) {
      kind = "a PDF, not a model; copy the model in it into a text file";
    } else if (head.startsWith("PK\3\4")) {
      kind = "a zip archive or an office document, not a model" + SAVE_AS_TEXT;
    } else if (head.startsWith("{\\rtf")) {
      kind = "rich text, not a model" + SAVE_AS_TEXT;
    } else if (MARKUP.matcher(head).lookingAt()) {
      kind = "a web page or XML, not a model" + SAVE_AS_TEXT;
    } else if (CONTROL.matcher(head).results().count()
        > STRAY_CONTROLS + head.strip().length() / CHARACTERS_PER_CONTROL) {
      kind = "binary data, not a model, which is plain text";
    } else {
      return Optional.empty();
    }
    return Optional.of("this file is " + kind);
  }
}
