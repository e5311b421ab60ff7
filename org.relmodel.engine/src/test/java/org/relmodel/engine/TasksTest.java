package org.relmodel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class TasksTest {
  private static <T> FutureTask<T> finished(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    task.run();
    return task;
  }

  @Test
  void givesTheResultOfATask() {
    assertThat(Tasks.await(finished(() -> 42))).isEqualTo(42);
  }

  @Test
  void throwsTheVeryExceptionOrErrorThatATaskThrew() {
    RuntimeException limit = new LimitException(LimitException.Limit.WORK, "too long");
    Error overflow = new StackOverflowError();

    assertThatThrownBy(
            () ->
                Tasks.await(
                    finished(
                        () -> {
                          throw limit;
                        })))
        .isSameAs(limit);
    assertThatThrownBy(
            () ->
                Tasks.await(
                    finished(
                        () -> {
                          throw overflow;
                        })))
        .isSameAs(overflow);
  }

  @Test
  void anInterruptionCancelsTheWaitAndStaysSet() {
    Thread.currentThread().interrupt();

    Throwable thrown = catchThrowable(() -> Tasks.await(new FutureTask<>(() -> 0)));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }
}
