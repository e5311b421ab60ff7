package org.relmodel.engine.simulation.network;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Update;
import org.relmodel.engine.simulation.MissionWarning;

/** Makes code of one unit's actions, and keeps the delays of its outputs. */
final class BehaviorCode {
  /** The delay of an output: the same throughout one run of the unit, or throughout the mission. */
  private final class Lag {
    private final DoubleSupplier draw;
    private final boolean isOnce;
    private double length;
    private long drawnInRun;

    Lag(Unit.Output output) {
      draw = board.delay(output.delay(), unit);
      isOnce = output.isOnce();
    }

    double length() {
      if (!isOnce && drawnInRun != runs) {
        drawnInRun = runs;
        length = draw.getAsDouble();
      }
      return length;
    }
  }

  private final MissionState board;
  private final Unit unit;
  private final @Nullable LinkElement[] wires;
  private final List<Lag> lags;
  private final Lag[] onceAMission;
  private long runs;

  BehaviorCode(MissionState board, Unit unit, @Nullable LinkElement[] wires) {
    this.board = board;
    this.unit = unit;
    this.wires = wires;
    lags = unit.outputs().stream().map(Lag::new).toList();
    onceAMission = lags.stream().filter(it -> it.isOnce).toArray(Lag[]::new);
  }

  void beginMission() {
    for (Lag lag : onceAMission) {
      lag.length = lag.draw.getAsDouble();
    }
  }

  void beginRun() {
    runs++;
  }

  Runnable of(List<Action> actions) {
    Runnable[] steps = actions.stream().map(this::placingFaults).toArray(Runnable[]::new);
    return steps.length == 1
        ? steps[0]
        : () -> {
          for (int at = 0; at < steps.length && !board.isStopped; at++) {
            steps[at].run();
          }
        };
  }

  private Runnable placingFaults(Action action) {
    Runnable step = of(action);
    return () -> {
      try {
        step.run();
      } catch (EvaluationException fault) {
        throw board.fault(action.span(), fault.problem(), unit);
      }
    };
  }

  private Runnable of(Action action) {
    if (action instanceof Action.Send send) {
      return send(send);
    } else if (action instanceof Action.Store store) {
      return store(store);
    } else if (action instanceof Action.Branch branch) {
      BooleanSupplier condition = board.arithmetic.condition(branch.condition());
      Runnable whenTrue = of(branch.whenTrue());
      Runnable whenFalse = of(branch.whenFalse());
      return () -> (condition.getAsBoolean() ? whenTrue : whenFalse).run();
    } else if (action instanceof Action.Repeat repeat) {
      return repeat(repeat);
    }
    return action instanceof Action.Report report ? report(report) : stop((Action.Stop) action);
  }

  /** The cells and the values of an assignment, all read before any is written. */
  private final class Assignment {
    final int[] cells;
    final double[] values;
    private final @Nullable DoubleSupplier[] places;
    private final DoubleSupplier[] sources;

    Assignment(List<Update> updates) {
      cells =
          updates.stream()
              .mapToInt(
                  it ->
                      it.slot() instanceof Expr.Constant fixed
                          ? (int) fixed.value().doubleValue()
                          : 0)
              .toArray();
      values = new double[cells.length];
      places =
          updates.stream()
              .map(
                  it ->
                      it.slot() instanceof Expr.Constant
                          ? null
                          : board.arithmetic.number(it.slot()))
              .toArray(DoubleSupplier[]::new);
      sources =
          updates.stream()
              .map(it -> board.arithmetic.number(it.value()))
              .toArray(DoubleSupplier[]::new);
    }

    void read() {
      for (int at = 0; at < cells.length; at++) {
        DoubleSupplier place = places[at];
        if (place != null) {
          cells[at] = (int) place.getAsDouble();
        }
        values[at] = FloatingPointCode.finite(sources[at].getAsDouble());
      }
    }
  }

  private Runnable store(Action.Store store) {
    Assignment assignment = new Assignment(store.updates());
    return () -> {
      assignment.read();
      for (int at = 0; at < assignment.cells.length; at++) {
        board.change(assignment.cells[at], assignment.values[at], store.span());
      }
    };
  }

  private Runnable send(Action.Send send) {
    Assignment assignment = new Assignment(send.updates());
    DoubleSupplier override = send.delay().map(it -> board.delay(it, unit)).orElse(null);
    Lag lag = lags.get(send.output());
    return () -> {
      assignment.read();
      double delay = override == null ? Double.NaN : override.getAsDouble();
      for (int at = 0; at < assignment.cells.length; at++) {
        LinkElement wire = requireNonNull(wires[assignment.cells[at]]);
        if (!wire.rests(assignment.values[at])) {
          wire.send(assignment.values[at], override == null ? lag.length() : delay);
        }
      }
    };
  }

  private Runnable repeat(Action.Repeat repeat) {
    DoubleSupplier first = board.arithmetic.number(repeat.first());
    DoubleSupplier last = board.arithmetic.number(repeat.last());
    Runnable body = of(repeat.body());
    return () -> {
      for (long at = bound(first), end = bound(last); at <= end && !board.isStopped; at++) {
        board.log().spend(1);
        board.cells[repeat.counter()] = (double) at;
        body.run();
      }
    };
  }

  private static long bound(DoubleSupplier written) {
    double value = written.getAsDouble();
    if (!FloatingPointCode.isWhole(value)) {
      throw new EvaluationException(
          "the bound of a FOR loop must be a whole number, not " + DistributionFamily.shown(value));
    }
    return Math.round(value);
  }

  private Runnable report(Action.Report report) {
    DoubleSupplier source = board.arithmetic.number(report.value());
    return () -> {
      double value = FloatingPointCode.finite(source.getAsDouble());
      board.isEventful = true;
      board.log().record(report.name(), value);
      if (board.isTracing()) {
        board.trace(
            "records %s = %s"
                .formatted(
                    board.network.records().get(report.name()), DistributionFamily.shown(value)),
            report.span());
      }
    };
  }

  private Runnable stop(Action.Stop stop) {
    return () -> {
      board.isEventful = true;
      board.isStopped = !stop.isOfRun();
      if (stop.isOfRun()) {
        board
            .log()
            .notice(new MissionWarning(MissionWarning.Kind.STOP_RUN, stop.span(), board.when()));
      }
      if (board.isTracing()) {
        board.trace(
            unit.name() + " stops the " + (stop.isOfRun() ? "run" : "mission"), stop.span());
      }
    };
  }
}
