package org.relmodel.engine.simulation.network;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.model.Span;

/** Turns the copies of one fault class on and off. */
abstract class FaultClocks {
  final MissionState board;
  final Unit.FaultClass fault;
  private final int unit;
  private final double[] cells;
  private final int cell;
  private final Span span;

  private FaultClocks(MissionState board, int unit, Unit.FaultClass fault) {
    this.board = board;
    this.unit = unit;
    this.fault = fault;
    cells = board.cells;
    cell = fault.cell();
    span = board.network.cells().get(cell).span();
  }

  static FaultClocks of(MissionState board, int unit, Unit.FaultClass fault) {
    return fault.occurs().law().orElse(null) instanceof Lifetime.Exponential occurs
            && fault.lasts().law().orElse(null) instanceof Lifetime.Exponential lasts
        ? new Pooled(board, unit, fault, occurs.rate(), lasts.rate())
        : new OneByOne(board, unit, fault);
  }

  /** Starts every clock, with the copies that the cell counts as active. */
  abstract void start();

  abstract void stop();

  /** Turns copies on or off until so many are active. */
  abstract void force(int count, Span cause);

  final int active() {
    return (int) cells[cell];
  }

  final void count(int active, Span cause) {
    if (board.change(cell, active, cause)) {
      board.wake(unit);
    }
  }

  final void step(int by) {
    count(active() + by, span);
  }

  /** A clock for each copy, as any law needs. */
  private static final class OneByOne extends FaultClocks {
    private final DoubleSupplier occurs;
    private final DoubleSupplier lasts;
    private final boolean[] isActive;
    private final int first;

    OneByOne(MissionState board, int unit, Unit.FaultClass fault) {
      super(board, unit, fault);
      occurs = board.delay(fault.occurs(), board.network.units().get(unit));
      lasts = board.delay(fault.lasts(), board.network.units().get(unit));
      isActive = new boolean[fault.copies()];
      first = board.addTimers(fault.copies(), copy -> () -> flip(copy));
    }

    @Override
    void start() {
      int active = active();
      for (int copy = 0; copy < isActive.length; copy++) {
        wind(copy, copy < active);
      }
    }

    @Override
    void stop() {
      IntStream.range(first, first + isActive.length).forEach(board.agenda::unset);
    }

    @Override
    void force(int count, Span cause) {
      int missing = count - active();
      count(count, cause);
      for (int copy = 0; missing != 0; copy++) {
        if (isActive[copy] == (missing < 0)) {
          wind(copy, missing > 0);
          missing -= Integer.signum(missing);
        }
      }
    }

    private void flip(int copy) {
      step(isActive[copy] ? -1 : 1);
      wind(copy, !isActive[copy]);
    }

    private void wind(int copy, boolean isOn) {
      isActive[copy] = isOn;
      board.setIn(first + copy, isOn ? lasts.getAsDouble() : occurs.getAsDouble());
    }
  }

  /** One clock for all, since copies with constant rates have no age to keep. */
  private static final class Pooled extends FaultClocks {
    private final double occurs;
    private final double ends;
    private final int copies;
    private final int timer;

    Pooled(MissionState board, int unit, Unit.FaultClass fault, double occurs, double ends) {
      super(board, unit, fault);
      this.occurs = occurs;
      this.ends = ends;
      copies = fault.copies();
      timer = board.addTimers(1, unused -> this::flip);
    }

    @Override
    void start() {
      double rate = rising() + falling();
      board.setIn(timer, rate > 0 ? board.stream.exponential() / rate : Double.POSITIVE_INFINITY);
    }

    @Override
    void stop() {
      board.agenda.unset(timer);
    }

    @Override
    void force(int count, Span cause) {
      count(count, cause);
      start();
    }

    private void flip() {
      boolean rises =
          falling() == 0
              || (rising() > 0 && board.stream.nextDouble() * (rising() + falling()) < rising());
      step(rises ? 1 : -1);
      start();
    }

    private double rising() {
      return (copies - active()) * occurs;
    }

    private double falling() {
      return active() * ends;
    }
  }
}
