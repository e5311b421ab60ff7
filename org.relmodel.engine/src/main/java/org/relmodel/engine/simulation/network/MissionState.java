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

/**
 * What the parts of one mission share: the cells, the time, and the units that are ready to run.
 */
final class MissionState {
  final Network network;
  final double[] cells;
  final Clock clock = new Clock();
  final EventQueue events;
  final RandomStream stream;
  final FloatingPointCode arithmetic;

  /** A bit for each unit, which is set while the unit is waiting to run. */
  final long[] ready;

  /** Whether anything has happened that the cells do not show. */
  boolean hasSideEffects;

  boolean isStopped;
  private @Nullable MissionStatistics statistics;
  private boolean isTracing;
  private final List<Runnable> handlers = new ArrayList<>();

  MissionState(Network network, double horizon, RandomStream stream) {
    this.network = network;
    this.stream = stream;
    cells = new double[network.cells().size()];
    events = new EventQueue(horizon);
    arithmetic = new FloatingPointCode(cells, stream);
    ready = new long[1 + network.units().size() / Long.SIZE];
  }

  /**
   * Adds timers, each with a handler that runs when it expires, and returns the number of the
   * first.
   */
  int addTimers(int count, IntFunction<Runnable> handler) {
    IntStream.range(0, count).mapToObj(handler).forEach(handlers::add);
    return events.addTimers(count);
  }

  Runnable[] handlers() {
    return handlers.toArray(Runnable[]::new);
  }

  void scheduleAfter(int timer, double delay) {
    double time = clock.after(delay);
    if (events.isInMission(time)) {
      events.set(timer, time, clock.residualAfter(delay));
    } else {
      events.unset(timer);
    }
  }

  void markReady(int unit) {
    ready[unit / Long.SIZE] |= 1L << unit;
  }

  /**
   * Directs the results to the given statistics. The reference is stored only if it differs,
   * because a store marks the garbage collector's card table, which all threads share.
   */
  void attach(MissionStatistics batch) {
    if (!batch.equals(statistics)) {
      statistics = batch;
      isTracing = batch.isTracing();
    }
  }

  MissionStatistics statistics() {
    return requireNonNull(statistics);
  }

  boolean isTracing() {
    return isTracing;
  }

  void trace(String text, Span place) {
    statistics().trace(clock.now(), text, place);
  }

  /** Gives a cell a value, and tells whether that is a change. */
  boolean change(int cell, double value, Span cause) {
    if (cells[cell] == value) {
      return false;
    }
    cells[cell] = value;
    if (isTracing()) {
      trace(network.cells().get(cell).name() + " = " + DistributionFamily.format(value), cause);
    }
    return true;
  }

  /**
   * The code for a delay. It throws {@link ModelException} for one that is negative or has no
   * value.
   */
  DoubleSupplier delay(DelayExpression expression, Unit unit) {
    Distribution fixed = expression.distribution().filter(it -> it.minimum() >= 0).orElse(null);
    if (fixed != null) {
      return () -> fixed.draw(stream);
    }
    DoubleSupplier length = arithmetic.number(expression.length());
    return () -> {
      double delay;
      try {
        delay = length.getAsDouble();
      } catch (EvaluationException fault) {
        throw fault(expression.span(), fault.problem(), unit);
      }
      if (!(delay >= 0)) {
        throw fault(
            expression.span(),
            "the delay " + DistributionFamily.format(delay) + " is negative",
            unit);
      }
      return delay;
    };
  }

  ModelException fault(Span place, String problem, Unit unit) {
    return new ModelException(
        place, "%s, in the unit %s %s".formatted(problem, unit.name(), when()));
  }

  String when() {
    return "at time " + DistributionFamily.format(clock.now());
  }
}
