package org.relmodel.dsl.ide.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;

/** The problems of a model that is not open, as far as they show without exploring. */
public final class SavedModel {
  private final Revision revision;
  private final List<Diagnostic> diagnostics;

  /** Checks it on this thread, within the time of the background. */
  public SavedModel(Background background, Optional<Path> file, SourceText source) {
    revision =
        new Revision(
            0,
            source,
            Choices.NONE,
            file.map(Path::getParent).map(it -> new Dependencies(it, background.files())),
            Statuses.PENDING);
    diagnostics =
        source.isBlank()
            ? List.of()
            : new LiveAnalysis(revision, background.limits()).check().diagnostics();
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The names of the files that it reads, relative to its own folder. */
  public List<String> filesRead() {
    return revision.filesRead();
  }

  /** Whether a file that it reads has changed since it was checked. */
  public boolean isOutdated() {
    return !revision.changesOfFiles(false).isEmpty();
  }
}
