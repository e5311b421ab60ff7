package org.relmodel.dsl.resource;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;

/** A diagnostic as EMF lists it among the errors of a resource. */
public record ResourceError(Diagnostic diagnostic, SourceText source, @Nullable URI uri)
    implements Resource.Diagnostic {
  @Override
  public String getMessage() {
    return diagnostic.message();
  }

  @Override
  public String getLocation() {
    return uri == null ? source.name() : uri.toString();
  }

  @Override
  public int getLine() {
    return source.lineAt(diagnostic.span().offset());
  }

  @Override
  public int getColumn() {
    return source.position(diagnostic.span().offset()).column();
  }
}
