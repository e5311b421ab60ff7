package org.relmodel.analysis.source;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.relmodel.engine.model.Span;

/**
 * The files of one model. The offsets of a model's {@link Span}s run through all the files in turn,
 * with a gap of one between files, so the engine need know nothing of files.
 */
public final class SourceMap {
  private final NavigableMap<Integer, SourceText> byOffset = new TreeMap<>();

  /** For the model's own file, and then those that it reads. */
  public SourceMap(List<SourceText> files) {
    int offset = 0;
    for (SourceText file : files) {
      byOffset.put(offset, file);
      offset += lengthOf(file);
    }
  }

  /** How many offsets a file takes. */
  public static int lengthOf(SourceText file) {
    return file.text().length() + 1;
  }

  /** The model's own file. */
  public SourceText main() {
    return byOffset.firstEntry().getValue();
  }

  /** That, and then the files that it reads. */
  public List<SourceText> files() {
    return List.copyOf(byOffset.values());
  }

  public Place placeOf(Span span) {
    SourceText file = fileOf(span);
    Span own = inFile(span);
    return new Place(file.name(), span.offset() != own.offset(), own, file.lineAt(own.offset()));
  }

  public String textOf(Span span) {
    return fileOf(span).text(inFile(span));
  }

  /** A diagnostic with its place in the file that it is about. */
  public Diagnostic located(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return diagnostic.file().isPresent() || inFile(span).equals(span)
        ? diagnostic
        : diagnostic.in(fileOf(span), inFile(span));
  }

  private SourceText fileOf(Span span) {
    return byOffset.floorEntry(span.offset()).getValue();
  }

  private Span inFile(Span span) {
    return new Span(span.offset() - byOffset.floorKey(span.offset()), span.length());
  }
}
