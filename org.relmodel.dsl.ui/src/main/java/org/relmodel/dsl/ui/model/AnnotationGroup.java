package org.relmodel.dsl.ui.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.model.Span;

/** Annotations of one kind, which are replaced all together. */
public final class AnnotationGroup {
  private final Optional<IAnnotationModelExtension> annotations;
  private Annotation[] shown = {};

  AnnotationGroup(@Nullable IAnnotationModel model) {
    annotations =
        model instanceof IAnnotationModelExtension changeable
            ? Optional.of(changeable)
            : Optional.empty();
  }

  public void show(Map<Annotation, Span> marks) {
    Map<Annotation, Position> placed = new HashMap<>();
    marks.forEach((mark, span) -> placed.put(mark, new Position(span.offset(), span.length())));
    annotations.ifPresent(it -> it.replaceAnnotations(shown, placed));
    shown = placed.keySet().toArray(Annotation[]::new);
  }

  public void clear() {
    show(Map.of());
  }
}
