package org.relmodel.dsl.ui.model;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.text.source.Annotation;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.engine.model.Span;

/** Underlines the problems, in files outside the workspace too. */
record ProblemAnnotations(AnnotationGroup marks) implements OpenModel.Observer {
  @Override
  public void analysed(Revision revision) {
    Map<Annotation, Span> problems = new HashMap<>();
    for (Diagnostic diagnostic : revision.status().diagnostics()) {
      String type = "org.eclipse.ui.workbench.texteditor." + diagnostic.severity().label();
      problems.put(new Annotation(type, false, diagnostic.message()), visible(diagnostic.span()));
    }
    marks.show(problems);
  }

  /**
   * A diagnostic about missing text has an empty span, so the character before it is underlined.
   */
  private static Span visible(Span span) {
    return span.length() == 0 && span.offset() > 0 ? new Span(span.offset() - 1, 1) : span;
  }

  @Override
  public void closed() {
    marks.clear();
  }
}
