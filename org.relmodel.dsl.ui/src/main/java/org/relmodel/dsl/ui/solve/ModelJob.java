package org.relmodel.dsl.ui.solve;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Options;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;

/** Long work on a model. The user can cancel it, and so does closing the model. */
final class ModelJob<T> extends Job implements Monitor {
  private static final long POLL_MILLIS = 100;

  private final OpenModel model;
  private final Revision revision;
  private final Function<RunContext, Outcome<T>> work;
  private final BiConsumer<T, List<String>> use;
  private volatile BooleanSupplier isSuperseded = () -> false;
  private volatile Consumer<List<String>> refusal = this::showDialog;
  private volatile boolean isStopped;
  private volatile String progress = "";

  /** {@code use} gets the result and the warnings, on the UI thread. */
  ModelJob(
      String name,
      OpenModel model,
      Revision revision,
      Function<RunContext, Outcome<T>> work,
      BiConsumer<T, List<String>> use) {
    super(name);
    this.model = model;
    this.work = work;
    this.use = use;
    this.revision = revision;
    setUser(true);
  }

  /**
   * Starts it. If a chosen value causes an error, the user is told, and then {@code askAgain} is
   * run.
   */
  void start(Runnable askAgain) {
    refusal =
        reasons -> {
          showDialog(reasons);
          if (revision.hasRejectedChoices()) {
            askAgain.run();
          }
        };
    start();
  }

  /**
   * Cancels any job of the same name on the same model, whose late result would hide this one's,
   * and schedules this one.
   */
  private void start() {
    Arrays.stream(getJobManager().find(model))
        .filter(job -> job.getName().equals(getName()))
        .forEach(Job::cancel);
    schedule();
  }

  /**
   * Starts without a dialog. The job stops when an edit supersedes the revision, and passes the
   * reason for a failure to a listener on the UI thread.
   */
  void startQuietly(Consumer<String> onFailure) {
    setUser(false);
    isSuperseded = revision::isSuperseded;
    refusal = reasons -> onFailure.accept(Prose.sentence(reasons.get(0)));
    start();
  }

  @Override
  public boolean belongsTo(Object family) {
    return Plugin.ID.equals(family) || model.equals(family);
  }

  @Override
  protected void canceling() {
    isStopped = true;
  }

  @Override
  public boolean isCancelled() {
    return isStopped || model.isClosed() || isSuperseded.getAsBoolean();
  }

  @Override
  public void progress(RunContext.Phase phase, long done, long total) {
    progress = Prose.progress(phase, done, total);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask("", IProgressMonitor.UNKNOWN);
    try {
      SourceText source = revision.snapshot().source();
      Outcome<T> outcome = follow(monitor);
      List<String> warnings = outcome.diagnostics().stream().map(it -> it.byLine(source)).toList();
      outcome
          .result()
          .ifPresentOrElse(
              result -> Plugin.runOnUiThread(() -> use.accept(result, warnings)),
              () -> refuse(outcome.errors(source)));
    } catch (UsageException wrong) {
      refuse(List.of(String.valueOf(wrong.getMessage())));
    } catch (CancellationException stopped) {
      return Status.CANCEL_STATUS;
    }
    return Status.OK_STATUS;
  }

  /** The work has a thread of its own, since a job's stack is too small for a deep expression. */
  private Outcome<T> follow(IProgressMonitor monitor) {
    RunContext context = Options.limits().watchedBy(this);
    Future<Outcome<T>> outcome = Tasks.start(getName(), () -> work.apply(context));
    while (!hasEnded(outcome)) {
      if (monitor.isCanceled()) {
        isStopped = true;
      }
      monitor.subTask(progress);
    }
    Outcome<T> result = Tasks.await(outcome);
    context.checkCancelled();
    return result;
  }

  /** Waits a moment for it. An interruption ends the wait, and stops the work. */
  private boolean hasEnded(Future<?> task) {
    try {
      task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException | ExecutionException unfinishedOrFailed) {
      return task.isDone();
    } catch (InterruptedException interrupted) {
      isStopped = true;
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** A mistake in a model is no fault of Eclipse's, so it stays out of the error log. */
  private void refuse(List<String> reasons) {
    Plugin.runOnUiThread(() -> refusal.accept(reasons));
  }

  private void showDialog(List<String> reasons) {
    MessageDialog.openError(
        PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
        getName() + " failed",
        asMessage(reasons));
  }

  static String asMessage(List<String> lines) {
    return LegacyActionTools.escapeMnemonics(
        lines.stream().limit(10).map(Prose::sentence).collect(joining("\n\n")));
  }
}
