package org.relmodel.dsl.ui.model;

import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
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
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.content.IContentType;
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
  private static final int MAX_BYTES = SizeLimit.MODEL.bytes();
  private static final ClosedModels JOB = new ClosedModels();

  private final Set<IResource> changed = ConcurrentHashMap.newKeySet();

  /** The models that read other files. Only the job uses it. */
  private final Map<IFile, SavedModel> readers = new HashMap<>();

  /** The markers of each model's saved text. Only the job uses it. */
  private final Map<IFile, List<Map<String, Object>>> problems = new HashMap<>();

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
    Set<Path> readBefore = filesRead();
    readers.keySet().removeIf(it -> !it.isAccessible());
    problems.keySet().removeIf(it -> !it.isAccessible());
    changed.addAll(Maps.filterValues(readers, SavedModel::isOutdated).keySet());
    Set<IFile> checked = new HashSet<>();
    for (IResource resource : List.copyOf(changed)) {
      changed.remove(resource);
      for (IFile file : candidatesIn(resource)) {
        if (monitor.isCanceled()) {
          return Status.CANCEL_STATUS;
        }
        findProblems(file);
        checked.add(file);
      }
    }
    Set<Path> read = filesRead();
    problems.keySet().stream()
        .filter(it -> isAmong(it, read) != isAmong(it, readBefore))
        .forEach(checked::add);
    // A file that another reads is not a whole model, and its mistakes are marked in its reader.
    checked.forEach(
        it -> mark(it, isAmong(it, read) ? List.of() : problems.getOrDefault(it, List.of())));
    return Status.OK_STATUS;
  }

  private Set<Path> filesRead() {
    Set<Path> files = new HashSet<>();
    readers.forEach(
        (reader, model) ->
            locationOf(reader)
                .ifPresent(
                    own ->
                        model
                            .filesRead()
                            .forEach(name -> files.add(own.resolveSibling(name).normalize()))));
    return files;
  }

  private static boolean isAmong(IFile file, Set<Path> files) {
    return locationOf(file).filter(files::contains).isPresent();
  }

  private static Optional<Path> locationOf(IFile file) {
    return Optional.ofNullable(file.getLocation()).map(it -> it.toFile().toPath());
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

  /** A file that cannot be read has none; Eclipse tells of that when it is opened. */
  private void findProblems(IFile file) {
    readers.remove(file);
    problems.remove(file);
    savedText(file)
        .ifPresent(
            source -> {
              // A job's own stack is too small for a deep expression.
              SavedModel model =
                  Tasks.await(
                      Tasks.start(
                          getName(),
                          () ->
                              new SavedModel(Plugin.get().background(), locationOf(file), source)));
              problems.put(file, Markers.of(model.diagnostics(), source));
              if (!model.filesRead().isEmpty()) {
                readers.put(file, model);
              }
            });
  }

  /** Empty unless it is a model that is small enough to be checked unasked. */
  private static Optional<SourceText> savedText(IFile file) {
    try (InputStream in = file.getContents(true)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      IContentType type =
          Platform.getContentTypeManager()
              .findContentTypeFor(new ByteArrayInputStream(bytes), file.getName());
      return bytes.length <= MAX_BYTES && type != null && type.getId().startsWith(Plugin.ID)
          ? Optional.of(SourceText.decode(file.getName(), bytes))
          : Optional.empty();
    } catch (CoreException | IOException unreadable) {
      return Optional.empty();
    }
  }

  /** An open file's markers are its editor's. */
  private static void mark(IFile file, List<Map<String, Object>> markers) {
    try {
      Markers.replace(
          file, () -> Optional.of(markers).filter(unused -> OpenModel.of(file).isEmpty()));
    } catch (CoreException fault) {
      Plugin.logError(fault);
    }
  }

  @Override
  public boolean belongsTo(Object family) {
    return ClosedModels.class.equals(family);
  }
}
