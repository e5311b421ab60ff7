package org.relmodel.analysis.model;

import java.util.List;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;

/** The formats that can be read. The first that recognises a text loads it; the last takes any. */
public record Formats(List<Format> all) {
  public Formats {
    all = List.copyOf(all);
  }

  public Format of(SourceText source) {
    return all.stream().filter(it -> it.recognizes(source)).findFirst().orElseThrow();
  }

  public LoadedModel load(SourceText source, Library library, RunContext context) {
    return of(source).load(source, library, context);
  }

  /** Throws as {@link SourceFiles} does. */
  public byte[] read(SourceFiles files, String name) {
    return files.bytes(name, start -> of(start).sizeLimit());
  }

  /** Throws as {@link SourceFiles} does. */
  public LoadedModel open(SourceFiles files, String name, RunContext context) {
    return load(SourceText.decode(name, read(files, name)), files::beside, context);
  }
}
