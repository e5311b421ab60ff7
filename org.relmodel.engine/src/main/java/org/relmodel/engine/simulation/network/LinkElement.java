package org.relmodel.engine.simulation.network;

import java.util.Arrays;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.Clock;

/** One element of a link, with the changes that it has pending, the earliest first. */
final class LinkElement {
  private static final int TIME = 0;
  private static final int RESIDUAL = 1;
  private static final int VALUE = 2;
  private static final int STRIDE = 3;
  private static final int MAX_PENDING = 10_000_000;

  private final MissionState state;
  private final int cell;
  private final Span span;
  private final int timer;

  /**
   * Whether a preset sets this element. Only a preset can come between two pending changes, so only
   * then does sending the same value again have an effect.
   */
  boolean isPreset;

  private UnitRun[] readers = {};
  private double[] pending = new double[2 * STRIDE];
  private int head;
  private int tail;

  LinkElement(MissionState state, int cell) {
    this.state = state;
    this.cell = cell;
    span = state.network.cells().get(cell).span();
    timer = state.addTimers(1, unused -> this::arrive);
  }

  void addReader(UnitRun unit) {
    readers = Arrays.copyOf(readers, readers.length + 1);
    readers[readers.length - 1] = unit;
  }

  void reset() {
    head = 0;
    tail = 0;
  }

  /** Whether sending a value would change nothing, whatever its delay. */
  boolean isRedundant(double value) {
    return head == tail && state.cells[cell] == value && !isPreset;
  }

  /** Schedules a change, and cancels the pending ones that are due later or at the same instant. */
  void send(double value, double delay) {
    state.hasSideEffects = true;
    double time = state.clock.after(delay);
    while (tail > head && Clock.endOfInstant(pending[tail - STRIDE + TIME]) >= time) {
      tail -= STRIDE;
      if (state.isTracing() && pending[tail + VALUE] != value) {
        traceCancelled();
      }
    }
    boolean isFirst = head == tail;
    double before = isFirst ? state.cells[cell] : pending[tail - STRIDE + VALUE];
    if ((value != before || isPreset) && state.events.isInMission(time)) {
      makeRoom();
      pending[tail + TIME] = time;
      pending[tail + RESIDUAL] = state.clock.residualAfter(delay);
      pending[tail + VALUE] = value;
      tail += STRIDE;
    }
    if (isFirst) {
      setTimer();
    }
  }

  private void traceCancelled() {
    state.trace(
        "%s = %s, due at %s, is cancelled"
            .formatted(
                state.network.cells().get(cell).name(),
                DistributionFamily.format(pending[tail + VALUE]),
                DistributionFamily.format(pending[tail + TIME])),
        span);
  }

  private void makeRoom() {
    if (tail == pending.length) {
      if (tail - head > STRIDE * MAX_PENDING) {
        throw new ModelException(
            span, "this link has over ten million changes pending " + state.when());
      }
      pending = Arrays.copyOfRange(pending, head, head + 2 * (tail - head + STRIDE));
      tail -= head;
      head = 0;
    }
  }

  private void setTimer() {
    if (head == tail) {
      reset();
      state.events.unset(timer);
    } else {
      state.events.set(timer, pending[head + TIME], pending[head + RESIDUAL]);
    }
  }

  private void arrive() {
    double value = pending[head + VALUE];
    head += STRIDE;
    setTimer();
    set(value, span);
  }

  void set(double value, Span cause) {
    if (state.change(cell, value, cause)) {
      for (UnitRun reader : readers) {
        reader.inputChanged(cell);
      }
    }
  }
}
