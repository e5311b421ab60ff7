package org.relmodel.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.RunContext;

class ProgressLineTest {
  private final StringWriter screen = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();
  private final ProgressLine line = new ProgressLine(new PrintWriter(screen), nanos::get);

  @Test
  void aShortRunShowsNothing() {
    line.progress(RunContext.Phase.EXPLORING, 5, 0);
    line.close();

    assertThat(screen.toString()).isEmpty();
  }

  @Test
  void aLongRunRedrawsOneLineAndWipesIt() {
    nanos.set(2_000_000_000L);
    line.progress(RunContext.Phase.EXPLORING, 1_234_567, 0);
    line.progress(RunContext.Phase.EXPLORING, 1_234_999, 0);
    nanos.set(3_000_000_000L);
    line.progress(RunContext.Phase.SOLVING, 1, 4);
    line.close();

    assertThat(screen.toString())
        .matches("\rexploring: 1,234,567 states\rsolving: 25% {15}\r {14}\r");
  }
}
