package org.relmodel.dsl.ui;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.WatchedFiles;
import org.relmodel.dsl.ui.model.ClosedModels;
import org.relmodel.engine.Tasks;

/**
 * The plug-in's activator, which owns the threads that its editors share. Only a class of this
 * package starts the plug-in.
 */
public final class Plugin extends AbstractUIPlugin {
  public static final String ID = "org.relmodel.dsl.ui";

  private static final int READERS = 4;
  private static volatile @Nullable Plugin running;

  private final Background background = new Background();
  private final ExecutorService readers = Tasks.pool("relmodel editor", READERS);

  public static Plugin get() {
    return requireNonNull(running);
  }

  @Override
  public void start(BundleContext context) throws Exception {
    super.start(context);
    running = this;
    background.files().setOtherBuffers(Plugin::unsavedText);
  }

  @Override
  public void stop(BundleContext context) throws Exception {
    for (Object family : List.of(ID, ClosedModels.class)) {
      Job.getJobManager().cancel(family);
      Job.getJobManager().join(family, null);
    }
    background.close();
    readers.shutdownNow();
    super.stop(context);
  }

  /** The text of a file that has unsaved changes in any editor. */
  private static Optional<String> unsavedText(Path file) {
    ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
    return Stream.of(buffers.getFileBuffers(), buffers.getFileStoreFileBuffers())
        .flatMap(Arrays::stream)
        .filter(it -> it.isDirty() && it instanceof ITextFileBuffer && it.getFileStore() != null)
        .filter(
            it ->
                "file".equals(it.getFileStore().toURI().getScheme())
                    && WatchedFiles.isSameFile(Path.of(it.getFileStore().toURI()), file))
        .map(it -> ((ITextFileBuffer) it).getDocument().get())
        .findAny();
  }

  public Background background() {
    return background;
  }

  /** The threads of the editing services, which must not queue behind a solver. */
  public ExecutorService readers() {
    return readers;
  }

  /** Runs some work on the UI thread soon, unless the workbench is closing. */
  public static void runOnUiThread(Runnable work) {
    IWorkbench workbench = PlatformUI.getWorkbench();
    if (!workbench.isClosing()) {
      workbench
          .getDisplay()
          .asyncExec(
              () -> {
                if (!workbench.isClosing()) {
                  work.run();
                }
              });
    }
  }

  /** Logs an internal error. */
  public static void logError(Throwable fault) {
    get().getLog().error("A fault in relmodel itself; please report it", fault);
  }

  @Override
  protected void initializeImageRegistry(ImageRegistry registry) {
    for (Icon icon : Icon.values()) {
      registry.put(icon.name(), icon.descriptor());
    }
  }
}
