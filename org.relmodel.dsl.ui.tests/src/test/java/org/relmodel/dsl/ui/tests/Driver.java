package org.relmodel.dsl.ui.tests;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the scenarios inside the workbench, writes a verdict for each, and closes it. */
public final class Driver implements IStartup, TestExecutionListener {
  static final Path WORK = Path.of(System.getProperty("work"));

  @Override
  public void earlyStartup() {
    Thread scenarios = new Thread(this::runAll, "scenarios");
    scenarios.setContextClassLoader(Driver.class.getClassLoader());
    scenarios.start();
  }

  private void runAll() {
    try {
      Screen.prepare();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(
                      Stream.of(
                              NeighbourScenarios.class,
                              EditingScenarios.class,
                              TypingScenarios.class,
                              SolvingScenarios.class,
                              StalenessScenarios.class,
                              WorkbenchScenarios.class)
                          .map(DiscoverySelectors::selectClass)
                          .toList())
                  .build(),
              this);
    } finally {
      Display.getDefault().asyncExec(() -> PlatformUI.getWorkbench().close());
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    StringWriter verdict = new StringWriter().append(result.getStatus().name());
    result
        .getThrowable()
        .ifPresent(failure -> failure.printStackTrace(new PrintWriter(verdict.append(": "))));
    try {
      Files.writeString(
          WORK.resolve("verdicts").resolve(test.getDisplayName().replaceAll("\\W", "")),
          verdict.toString());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
