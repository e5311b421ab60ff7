package org.relmodel.dsl.ui.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.WorkspaceJob;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.PlatformUI;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;

/**
 * Updates an open file's markers in the Problems view. It is a job, because the workspace may be
 * locked.
 */
final class Markers extends WorkspaceJob implements OpenModel.Observer {
  private static final String TYPE = Plugin.ID + ".problem";
  private static final int MAX_MARKERS = 500;

  private final IFile file;
  private volatile Optional<List<Map<String, Object>>> wanted = Optional.empty();

  Markers(IFile file) {
    super("Marking the problems in " + file.getName());
    this.file = file;
    setSystem(true);
  }

  @Override
  public void analysed(Revision revision) {
    Optional<List<Map<String, Object>>> markers =
        Optional.of(of(revision.status().diagnostics(), revision.snapshot().source()));
    if (!markers.equals(wanted) && !PlatformUI.getWorkbench().isClosing()) {
      wanted = markers;
      schedule();
    }
  }

  @Override
  public void closed() {
    wanted = Optional.empty();
    ClosedModels.check(List.of(file));
  }

  static List<Map<String, Object>> of(List<Diagnostic> diagnostics, SourceText source) {
    return diagnostics.stream().limit(MAX_MARKERS).map(it -> attributes(it, source)).toList();
  }

  /**
   * Replaces a file's markers by those that are wanted once the workspace is locked, if any still
   * are.
   */
  static void replace(IFile file, Supplier<Optional<List<Map<String, Object>>>> wanted)
      throws CoreException {
    file.getWorkspace()
        .run(
            unused -> {
              List<Map<String, Object>> markers = wanted.get().orElse(null);
              if (markers != null && file.isAccessible()) {
                file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                for (Map<String, Object> attributes : markers) {
                  file.createMarker(TYPE, attributes);
                }
              }
            },
            file,
            IWorkspace.AVOID_UPDATE,
            null);
  }

  private static Map<String, Object> attributes(Diagnostic diagnostic, SourceText source) {
    return Map.of(
        IMarker.MESSAGE, diagnostic.message(),
        IMarker.SEVERITY,
            switch (diagnostic.severity()) {
              case ERROR -> IMarker.SEVERITY_ERROR;
              case WARNING -> IMarker.SEVERITY_WARNING;
              case NOTE -> IMarker.SEVERITY_INFO;
            },
        IMarker.LINE_NUMBER, source.lineAt(diagnostic.span().offset()),
        IMarker.CHAR_START, diagnostic.span().offset(),
        IMarker.CHAR_END, diagnostic.span().end());
  }

  @Override
  public IStatus runInWorkspace(IProgressMonitor monitor) throws CoreException {
    replace(file, () -> wanted);
    return Status.OK_STATUS;
  }

  @Override
  public boolean belongsTo(Object family) {
    return Plugin.ID.equals(family);
  }
}
