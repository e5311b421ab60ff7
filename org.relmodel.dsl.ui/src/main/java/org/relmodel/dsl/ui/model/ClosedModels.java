package org.relmodel.dsl.ui.model;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.live.SavedModel;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.engine.Tasks;

/**
 * Marks the problems of the models that are not open: at the start, and when a model or a file that
 * it reads changes. It starts the plug-in only once it finds a model.
 */
public final class ClosedModels extends Job {
  private static final Set<String> ENDINGS = Set.of("ast", "rel", "mod");
  private static final long DELAY_MILLIS = 200;
  private static final ClosedModels JOB = new ClosedModels();

  private final Set<IResource> changed = ConcurrentHashMap.newKeySet();

  /** The models that read other files. Only the job uses it. */
  private final Map<IFile, SavedModel> readers = new HashMap<>();

  /** Begins to watch the workspace when the workbench has started. */
  public static final class Startup implements IStartup {
    @Override
    public void earlyStartup() {
      IWorkspace workspace = ResourcesPlugin.getWorkspace();
      workspace.addResourceChangeListener(
          event -> check(changedFiles(event.getDelta()).toList()),
          IResourceChangeEvent.POST_CHANGE);
      check(List.of(workspace.getRoot()));
    }
  }

  private ClosedModels() {
    super("Checking reliability models");
    setSystem(true);
    setPriority(DECORATE);
  }

  /** Without those whose markers are all that has changed. */
  private static Stream<IResource> changedFiles(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile) {
      return Stream.of(delta.getResource())
          .filter(
              unused ->
                  delta.getKind() != IResourceDelta.CHANGED
                      || delta.getFlags() != IResourceDelta.MARKERS);
    }
    return Arrays.stream(delta.getAffectedChildren()).flatMap(ClosedModels::changedFiles);
  }

  /** Has the models in some files or folders checked soon. */
  static void check(List<? extends IResource> resources) {
    if (!resources.isEmpty() && !PlatformUI.getWorkbench().isClosing()) {
      JOB.changed.addAll(resources);
      JOB.schedule(DELAY_MILLIS);
    }
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    readers.keySet().removeIf(it -> !it.isAccessible());
    readers.forEach(
        (file, model) -> {
          if (model.isOutdated()) {
            changed.add(file);
          }
        });
    for (IResource resource : List.copyOf(changed)) {
      changed.remove(resource);
      for (IFile file : candidatesIn(resource)) {
        if (monitor.isCanceled()) {
          return Status.CANCEL_STATUS;
        }
        mark(file);
      }
    }
    return Status.OK_STATUS;
  }

  /** What a build has made is left out. */
  private static List<IFile> candidatesIn(IResource resource) {
    List<IFile> files = new ArrayList<>();
    try {
      resource.accept(
          it -> {
            String name = it.getName().toLowerCase(Locale.ROOT);
            if (it.getType() == IResource.FILE
                && ENDINGS.contains(name.substring(name.lastIndexOf('.') + 1))) {
              files.add((IFile) it.requestResource());
            }
            return !it.isDerived();
          },
          IResource.NONE);
    } catch (CoreException deleted) {
      return List.of();
    }
    return files.stream().filter(it -> !it.isDerived(IResource.CHECK_ANCESTORS)).toList();
  }

  private void mark(IFile file) {
    readers.remove(file);
    try {
      if (OpenModel.of(file).isEmpty()) {
        List<Map<String, Object>> markers = isModel(file) ? problemsOf(file) : List.of();
        Markers.replace(
            file, () -> Optional.of(markers).filter(unused -> OpenModel.of(file).isEmpty()));
      }
    } catch (CoreException | IOException unreadable) {
      // Eclipse says so when the file is opened, and it is checked again when it changes.
      readers.remove(file);
    }
  }

  private static boolean isModel(IFile file) throws CoreException {
    IContentDescription description = file.getContentDescription();
    return description != null && description.getContentType().getId().startsWith(Plugin.ID);
  }

  /** None for a file that is too large to be checked without being asked. */
  private List<Map<String, Object>> problemsOf(IFile file) throws CoreException, IOException {
    byte[] bytes;
    try (InputStream in = file.getContents(true)) {
      bytes = in.readNBytes(SizeLimit.MODEL.bytes() + 1);
    }
    if (bytes.length > SizeLimit.MODEL.bytes()) {
      return List.of();
    }
    SourceText source = SourceText.decode(file.getName(), bytes);
    // A job's own stack is too small for a deep expression.
    SavedModel model =
        Tasks.await(
            Tasks.start(
                getName(),
                () ->
                    new SavedModel(
                        Plugin.get().background(),
                        Optional.ofNullable(file.getLocation()).map(it -> it.toFile().toPath()),
                        source)));
    if (model.readsFiles()) {
      readers.put(file, model);
    }
    return Markers.of(model.diagnostics(), source);
  }

  @Override
  public boolean belongsTo(Object family) {
    return ClosedModels.class.equals(family);
  }
}
