package org.relmodel.dsl.ide.lsp;

import java.util.Optional;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;

/** Shows a command's progress in the editor, and detects when the user cancels it. */
final class Progress implements Monitor, AutoCloseable {
  private static final long EVERY_NANOS = 200_000_000;

  private final Client client;
  private final Optional<Either<String, Integer>> token;
  private final Future<?> request;
  private long due = System.nanoTime();

  /** Without a token it shows no progress, and only detects cancellation. */
  Progress(
      Client client, Optional<Either<String, Integer>> token, String title, Future<?> request) {
    this.client = client;
    this.token = token;
    this.request = request;
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setCancellable(true);
    send(begin);
  }

  @Override
  public boolean isCancelled() {
    return request.isDone();
  }

  @Override
  public synchronized void progress(RunContext.Phase phase, long done, long total) {
    if (System.nanoTime() - due >= 0) {
      due = System.nanoTime() + EVERY_NANOS;
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setMessage(Prose.progress(phase, done, total));
      send(report);
    }
  }

  @Override
  public synchronized void close() {
    due = System.nanoTime() + Long.MAX_VALUE;
    send(new WorkDoneProgressEnd());
  }

  private void send(WorkDoneProgressNotification notification) {
    token.ifPresent(
        it -> client.notifyProgress(new ProgressParams(it, Either.forLeft(notification))));
  }
}
