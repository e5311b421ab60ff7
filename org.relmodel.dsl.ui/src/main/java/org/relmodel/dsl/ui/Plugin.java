package org.relmodel.dsl.ui;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutorService;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.engine.Tasks;

/** The plug-in's activator, which owns the threads that its editors share. */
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
  }

  @Override
  public void stop(BundleContext context) throws Exception {
    Job.getJobManager().cancel(ID);
    Job.getJobManager().join(ID, null);
    background.close();
    readers.shutdownNow();
    super.stop(context);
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
