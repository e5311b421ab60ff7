package org.relmodel.engine.simulation.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.MissionStatistics;

/** What the parts of one mission share: the cells, the time, and who is waiting to run. */
final class MissionState {
  final Network network;
  final double[] cells;
  final Clock clock = new Clock();
  final EventQueue agenda;
  final RandomStream stream;
  final FloatingPointCode arithmetic;

  /** A bit for each unit. */
  final long[] awake;

  /** Whether anything has happened that the cells do not show. */
  boolean isEventful;

  boolean isStopped;
  private @Nullable MissionStatistics log;
  private boolean isTracing;
  private final List<Runnable> alarms = new ArrayList<>();

  MissionState(Network network, double horizon, RandomStream stream) {
    this.network = network;
    this.stream = stream;
    cells = new double[network.cells().size()];
    agenda = new EventQueue(horizon);
    arithmetic = new FloatingPointCode(cells, stream);
    awake = new long[1 + network.units().size() / Long.SIZE];
  }

  /** Adds timers, with what is done when each of them rings, and gives the number of the first. */
  int addTimers(int count, IntFunction<Runnable> alarm) {
    IntStream.range(0, count).mapToObj(alarm).forEach(alarms::add);
    return agenda.addTimers(count);
  }

  Runnable[] alarms() {
    return alarms.toArray(Runnable[]::new);
  }

  void setIn(int timer, double delay) {
    double time = clock.after(delay);
    if (agenda.isInMission(time)) {
      agenda.set(timer, time, clock.slipAfter(delay));
    } else {
      agenda.unset(timer);
    }
  }

  void wake(int unit) {
    awake[unit / Long.SIZE] |= 1L << unit;
  }

  /** Storing a reference marks a table that all threads share, so it is done only for a change. */
  void open(MissionStatistics statistics) {
    if (!statistics.equals(log)) {
      log = statistics;
      isTracing = statistics.isTracing();
    }
  }

  MissionStatistics log() {
    return requireNonNull(log);
  }

  boolean isTracing() {
    return isTracing;
  }

  void trace(String text, Span place) {
    log().trace(clock.now(), text, place);
  }

  /** Gives a cell a value, and tells whether that is a change. */
  boolean change(int cell, double value, Span cause) {
    if (cells[cell] == value) {
      return false;
    }
    cells[cell] = value;
    if (isTracing()) {
      trace(network.cells().get(cell).name() + " = " + DistributionFamily.shown(value), cause);
    }
    return true;
  }

  /**
   * The code for a delay. It throws {@link ModelException} for one that is negative or has no
   * value.
   */
  DoubleSupplier delay(DelayExpression wait, Unit unit) {
    Distribution sound = wait.law().filter(it -> it.least() >= 0).orElse(null);
    if (sound != null) {
      return () -> sound.draw(stream);
    }
    DoubleSupplier length = arithmetic.number(wait.length());
    return () -> {
      double delay;
      try {
        delay = length.getAsDouble();
      } catch (EvaluationException fault) {
        throw fault(wait.span(), fault.problem(), unit);
      }
      if (!(delay >= 0)) {
        throw fault(
            wait.span(), "the delay " + DistributionFamily.shown(delay) + " is negative", unit);
      }
      return delay;
    };
  }

  ModelException fault(Span place, String problem, Unit unit) {
    return new ModelException(
        place, "%s, in the unit %s %s".formatted(problem, unit.name(), when()));
  }

  String when() {
    return "at time " + DistributionFamily.shown(clock.now());
  }
}
