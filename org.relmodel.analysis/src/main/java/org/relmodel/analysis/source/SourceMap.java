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
  /**
   * A file that a model reads.
   *
   * @param statement the one in the model's own file that reads it, directly or through other files
   */
  public record Inclusion(SourceText file, Span statement) {}

  private final NavigableMap<Integer, SourceText> byOffset = new TreeMap<>();
  private final List<Inclusion> inclusions;

  /** For the model's own file, and then those that it reads. */
  public SourceMap(SourceText main, List<Inclusion> inclusions) {
    this.inclusions = List.copyOf(inclusions);
    byOffset.put(0, main);
    int offset = lengthOf(main);
    for (Inclusion inclusion : inclusions) {
      byOffset.put(offset, inclusion.file);
      offset += lengthOf(inclusion.file);
    }
  }

  /** For a model that reads no other file. */
  public SourceMap(SourceText main) {
    this(main, List.of());
  }

  public List<Inclusion> inclusions() {
    return inclusions;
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
