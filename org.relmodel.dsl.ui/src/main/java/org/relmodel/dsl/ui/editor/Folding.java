package org.relmodel.dsl.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.dsl.ui.model.OpenModel;

/**
 * Provides the folding regions. A region whose position has not changed is kept, so it stays
 * collapsed.
 */
final class Folding implements OpenModel.Observer {
  private final ModelEditor editor;

  Folding(ModelEditor editor) {
    this.editor = editor;
  }

  @Override
  public void revised() {
    editor
        .model()
        .ifPresent(
            model ->
                model.ask(
                    Folding::regions,
                    regions ->
                        editor
                            .viewer()
                            .map(ProjectionViewer::getProjectionAnnotationModel)
                            .ifPresent(folds -> update(folds, regions))));
  }

  private static Set<Position> regions(Snapshot snapshot) {
    SourceText source = snapshot.source();
    Set<Position> regions = new HashSet<>();
    for (Fold fold : Fold.of(snapshot)) {
      int start = source.line(fold.firstLine()).offset();
      int end =
          fold.lastLine() < source.lineCount()
              ? source.line(fold.lastLine() + 1).offset()
              : source.text().length();
      regions.add(new Position(start, end - start));
    }
    return regions;
  }

  private static void update(ProjectionAnnotationModel folds, Set<Position> wanted) {
    List<Annotation> gone = new ArrayList<>();
    folds
        .getAnnotationIterator()
        .forEachRemaining(
            fold -> {
              if (!wanted.remove(folds.getPosition(fold))) {
                gone.add(fold);
              }
            });
    Map<Annotation, Position> added = new HashMap<>();
    wanted.forEach(region -> added.put(new ProjectionAnnotation(), region));
    if (!gone.isEmpty() || !added.isEmpty()) {
      folds.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
    }
  }
}
