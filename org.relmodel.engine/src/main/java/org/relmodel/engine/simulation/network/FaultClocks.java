package org.relmodel.engine.simulation.network;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.model.Span;

/** Turns the copies of one fault class on and off. */
abstract class FaultClocks {
  final MissionState state;
  final Unit.FaultClass fault;
  private final int unit;
  private final double[] cells;
  private final int cell;
  private final Span span;

  private FaultClocks(MissionState state, int unit, Unit.FaultClass fault) {
    this.state = state;
    this.unit = unit;
    this.fault = fault;
    cells = state.cells;
    cell = fault.cell();
    span = state.network.cells().get(cell).span();
  }

  static FaultClocks of(MissionState state, int unit, Unit.FaultClass fault) {
    return fault.occurs().distribution().orElse(null) instanceof Lifetime.Exponential occurs
            && fault.lasts().distribution().orElse(null) instanceof Lifetime.Exponential lasts
        ? new Pooled(state, unit, fault, occurs.rate(), lasts.rate())
        : new PerCopy(state, unit, fault);
  }

  /** Starts every clock, with the copies that the cell counts as active. */
  abstract void start();

  abstract void stop();

  /** Turns copies on or off until {@code count} of them are active. */
  abstract void force(int count, Span cause);

  final int active() {
    return (int) cells[cell];
  }

  final void count(int active, Span cause) {
    if (state.change(cell, active, cause)) {
      state.markReady(unit);
    }
  }

  final void step(int by) {
    count(active() + by, span);
  }

  /** A clock for each copy, which works for any distribution. */
  private static final class PerCopy extends FaultClocks {
    private final DoubleSupplier occurs;
    private final DoubleSupplier lasts;
    private final boolean[] isActive;
    private final int first;

    PerCopy(MissionState state, int unit, Unit.FaultClass fault) {
      super(state, unit, fault);
      occurs = state.delay(fault.occurs(), state.network.units().get(unit));
      lasts = state.delay(fault.lasts(), state.network.units().get(unit));
      isActive = new boolean[fault.copies()];
      first = state.addTimers(fault.copies(), copy -> () -> toggle(copy));
    }

    @Override
    void start() {
      int active = active();
      for (int copy = 0; copy < isActive.length; copy++) {
        startClock(copy, copy < active);
      }
    }

    @Override
    void stop() {
      IntStream.range(first, first + isActive.length).forEach(state.events::unset);
    }

    @Override
    void force(int count, Span cause) {
      int missing = count - active();
      count(count, cause);
      for (int copy = 0; missing != 0; copy++) {
        if (isActive[copy] == (missing < 0)) {
          startClock(copy, missing > 0);
          missing -= Integer.signum(missing);
        }
      }
    }

    private void toggle(int copy) {
      step(isActive[copy] ? -1 : 1);
      startClock(copy, !isActive[copy]);
    }

    private void startClock(int copy, boolean isOn) {
      isActive[copy] = isOn;
      state.scheduleAfter(first + copy, isOn ? lasts.getAsDouble() : occurs.getAsDouble());
    }
  }

  /** One clock for all, since copies with constant rates are memoryless. */
  private static final class Pooled extends FaultClocks {
    private final double occurs;
    private final double ends;
    private final int copies;
    private final int timer;

    Pooled(MissionState state, int unit, Unit.FaultClass fault, double occurs, double ends) {
      super(state, unit, fault);
      this.occurs = occurs;
      this.ends = ends;
      copies = fault.copies();
      timer = state.addTimers(1, unused -> this::toggle);
    }

    @Override
    void start() {
      double rate = activationRate() + deactivationRate();
      state.scheduleAfter(
          timer, rate > 0 ? state.stream.exponential() / rate : Double.POSITIVE_INFINITY);
    }

    @Override
    void stop() {
      state.events.unset(timer);
    }

    @Override
    void force(int count, Span cause) {
      count(count, cause);
      start();
    }

    private void toggle() {
      boolean activates =
          deactivationRate() == 0
              || (activationRate() > 0
                  && state.stream.nextDouble() * (activationRate() + deactivationRate())
                      < activationRate());
      step(activates ? 1 : -1);
      start();
    }

    private double activationRate() {
      return (copies - active()) * occurs;
    }

    private double deactivationRate() {
      return active() * ends;
    }
  }
}
