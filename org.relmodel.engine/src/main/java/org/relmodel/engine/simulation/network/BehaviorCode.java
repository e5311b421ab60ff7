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

/** Compiles one unit's actions, and keeps the delays of its outputs. */
final class BehaviorCode {
  /** The delay of an output: the same throughout one run of the unit, or throughout the mission. */
  private final class OutputDelay {
    private final DoubleSupplier draw;
    private final boolean isOnce;
    private double length;
    private long drawnInRun;

    OutputDelay(Unit.Output output) {
      draw = state.delay(output.delay(), unit);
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

  private final MissionState state;
  private final Unit unit;
  private final @Nullable LinkElement[] linkElements;
  private final List<OutputDelay> outputDelays;
  private final OutputDelay[] drawnOncePerMission;
  private long runs;

  BehaviorCode(MissionState state, Unit unit, @Nullable LinkElement[] linkElements) {
    this.state = state;
    this.unit = unit;
    this.linkElements = linkElements;
    outputDelays = unit.outputs().stream().map(OutputDelay::new).toList();
    drawnOncePerMission = outputDelays.stream().filter(it -> it.isOnce).toArray(OutputDelay[]::new);
  }

  void beginMission() {
    for (OutputDelay outputDelay : drawnOncePerMission) {
      outputDelay.length = outputDelay.draw.getAsDouble();
    }
  }

  void beginRun() {
    runs++;
  }

  Runnable of(List<Action> actions) {
    Runnable[] steps = actions.stream().map(this::withErrorLocation).toArray(Runnable[]::new);
    return steps.length == 1
        ? steps[0]
        : () -> {
          for (int at = 0; at < steps.length && !state.isStopped; at++) {
            steps[at].run();
          }
        };
  }

  private Runnable withErrorLocation(Action action) {
    Runnable step = of(action);
    return () -> {
      try {
        step.run();
      } catch (EvaluationException fault) {
        throw state.fault(action.span(), fault.problem(), unit);
      }
    };
  }

  private Runnable of(Action action) {
    if (action instanceof Action.Send send) {
      return send(send);
    } else if (action instanceof Action.Store store) {
      return store(store);
    } else if (action instanceof Action.Branch branch) {
      BooleanSupplier condition = state.arithmetic.condition(branch.condition());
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
    private final @Nullable DoubleSupplier[] targets;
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
      targets =
          updates.stream()
              .map(
                  it ->
                      it.slot() instanceof Expr.Constant
                          ? null
                          : state.arithmetic.number(it.slot()))
              .toArray(DoubleSupplier[]::new);
      sources =
          updates.stream()
              .map(it -> state.arithmetic.number(it.value()))
              .toArray(DoubleSupplier[]::new);
    }

    void read() {
      for (int at = 0; at < cells.length; at++) {
        DoubleSupplier target = targets[at];
        if (target != null) {
          cells[at] = (int) target.getAsDouble();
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
        state.change(assignment.cells[at], assignment.values[at], store.span());
      }
    };
  }

  private Runnable send(Action.Send send) {
    Assignment assignment = new Assignment(send.updates());
    DoubleSupplier override = send.delay().map(it -> state.delay(it, unit)).orElse(null);
    OutputDelay outputDelay = outputDelays.get(send.output());
    return () -> {
      assignment.read();
      double delay = override == null ? Double.NaN : override.getAsDouble();
      for (int at = 0; at < assignment.cells.length; at++) {
        LinkElement element = requireNonNull(linkElements[assignment.cells[at]]);
        if (!element.isRedundant(assignment.values[at])) {
          element.send(assignment.values[at], override == null ? outputDelay.length() : delay);
        }
      }
    };
  }

  private Runnable repeat(Action.Repeat repeat) {
    DoubleSupplier first = state.arithmetic.number(repeat.first());
    DoubleSupplier last = state.arithmetic.number(repeat.last());
    Runnable body = of(repeat.body());
    return () -> {
      for (long at = bound(first), end = bound(last); at <= end && !state.isStopped; at++) {
        state.statistics().addWork(1);
        state.cells[repeat.counter()] = (double) at;
        body.run();
      }
    };
  }

  private static long bound(DoubleSupplier written) {
    double value = written.getAsDouble();
    if (!FloatingPointCode.isWhole(value)) {
      throw new EvaluationException(
          "the bound of a FOR loop must be a whole number, not "
              + DistributionFamily.format(value));
    }
    return Math.round(value);
  }

  private Runnable report(Action.Report report) {
    DoubleSupplier source = state.arithmetic.number(report.value());
    return () -> {
      double value = FloatingPointCode.finite(source.getAsDouble());
      state.hasSideEffects = true;
      state.statistics().record(report.name(), value);
      if (state.isTracing()) {
        state.trace(
            "records %s = %s"
                .formatted(
                    state.network.records().get(report.name()), DistributionFamily.format(value)),
            report.span());
      }
    };
  }

  private Runnable stop(Action.Stop stop) {
    return () -> {
      state.hasSideEffects = true;
      state.isStopped = !stop.isOfRun();
      if (stop.isOfRun()) {
        state
            .statistics()
            .warn(new MissionWarning(MissionWarning.Kind.STOP_RUN, stop.span(), state.when()));
      }
      if (state.isTracing()) {
        state.trace(
            unit.name() + " stops the " + (stop.isOfRun() ? "run" : "mission"), stop.span());
      }
    };
  }
}
