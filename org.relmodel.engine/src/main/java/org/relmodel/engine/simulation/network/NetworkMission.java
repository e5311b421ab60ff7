package org.relmodel.engine.simulation.network;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.MissionStatistics;
import org.relmodel.engine.simulation.MissionWarning;
import org.relmodel.engine.simulation.Simulator;

/**
 * Runs missions of a network. Each instant is simulated in rounds: all the events that are due are
 * applied, and then each unit that they have triggered runs once. When a round leaves no event due,
 * the death conditions are tested.
 */
final class NetworkMission implements Simulator.Mission {
  private static final int MAX_ROUNDS = 100_000;

  /**
   * A unit that runs in this many last rounds before the limit is reported as part of the
   * zero-delay loop.
   */
  private static final int WATCHED_ROUNDS = 1000;

  private final Network network;
  private final MissionState state;
  private final @Nullable LinkElement[] linkElements;
  private final LinkElement[] allLinkElements;
  private final UnitRun[] units;
  private final UnitRun[] unitsToInitialize;
  private final FaultClocks[] initialFaults;
  private final BooleanSupplier[] deaths;
  private final BooleanSupplier[] assertions;
  private final Runnable[] handlers;
  private final int[] due;
  private final int presetTimer;
  private final double[] initial;
  private final Set<Integer> looping = new TreeSet<>();
  private int nextPreset;

  /** The cells after the units' first run, cached once that run has proved deterministic. */
  private double @Nullable [] cellsAfterStart;

  NetworkMission(Network network, double horizon, RandomStream stream) {
    this.network = network;
    state = new MissionState(network, horizon, stream);
    initial = network.cells().stream().mapToDouble(Network.Cell::initial).toArray();
    network.units().stream()
        .flatMap(it -> it.types().get(0).faults().stream())
        .forEach(it -> initial[it.cell()] = it.initially());
    linkElements =
        IntStream.range(0, initial.length)
            .mapToObj(
                at ->
                    network.cells().get(at).use() == Network.Use.LINK
                        ? new LinkElement(state, at)
                        : null)
            .toArray(LinkElement[]::new);
    allLinkElements =
        Arrays.stream(linkElements).filter(Objects::nonNull).toArray(LinkElement[]::new);
    units =
        IntStream.range(0, network.units().size()).mapToObj(this::install).toArray(UnitRun[]::new);
    unitsToInitialize =
        Arrays.stream(units).filter(UnitRun::needsInitialization).toArray(UnitRun[]::new);
    initialFaults =
        Arrays.stream(units).flatMap(UnitRun::initialFaults).toArray(FaultClocks[]::new);
    for (Preset preset : network.presets()) {
      if (preset.effect() instanceof Preset.SetLink link) {
        link.cells().forEach(cell -> linkElement(cell).isPreset = true);
      }
    }
    presetTimer = state.addTimers(1, unused -> () -> {});
    handlers = state.handlers();
    due = new int[handlers.length];
    deaths =
        network.deaths().stream().map(it -> test(it.condition())).toArray(BooleanSupplier[]::new);
    assertions = network.assertions().stream().map(this::test).toArray(BooleanSupplier[]::new);
  }

  private UnitRun install(int index) {
    UnitRun unit = new UnitRun(state, index, linkElements);
    network.units().get(index).types().stream()
        .flatMap(it -> it.triggerCells().stream())
        .distinct()
        .forEach(cell -> linkElement(cell).addReader(unit));
    return unit;
  }

  private LinkElement linkElement(int cell) {
    return requireNonNull(linkElements[cell]);
  }

  private BooleanSupplier test(Condition condition) {
    BooleanSupplier holds = state.arithmetic.condition(condition.expr());
    return () -> {
      try {
        return holds.getAsBoolean();
      } catch (EvaluationException fault) {
        throw new ModelException(condition.span(), fault.problem() + ", " + state.when());
      }
    };
  }

  @Override
  public void run(MissionStatistics statistics) {
    reset(statistics);
    runTimeZero();
    while (!state.isStopped && !fails(statistics)) {
      double time = state.events.nextTime();
      if (time == Double.POSITIVE_INFINITY) {
        return;
      }
      state.clock.set(time, state.events.nextResidual());
      state.cells[Network.NOW] = time;
      runInstant();
    }
  }

  private void reset(MissionStatistics statistics) {
    state.attach(statistics);
    state.isStopped = false;
    state.clock.set(0, 0);

    System.arraycopy(initial, 0, state.cells, 0, initial.length);
    // A link element with changes pending has its timer set.
    if (state.events.nextTime() < Double.POSITIVE_INFINITY) {
      state.events.clear();
      for (LinkElement element : allLinkElements) {
        element.reset();
      }
    }
    for (FaultClocks fault : initialFaults) {
      fault.start();
    }
    for (UnitRun unit : unitsToInitialize) {
      unit.begin();
    }
    nextPreset = 0;
    scheduleNextPreset();
  }

  /**
   * Simulates time 0. Most missions begin identically, and this would dominate the cost of a short
   * one, so a deterministic result is cached.
   */
  private void runTimeZero() {
    boolean isUsual = state.events.nextTime() > 0 && !state.isTracing();
    if (isUsual && cellsAfterStart != null) {
      System.arraycopy(cellsAfterStart, 0, state.cells, 0, cellsAfterStart.length);
      return;
    }
    long drawsBefore = state.stream.drawCount();
    state.hasSideEffects = false;
    for (int unit = 0; unit < units.length; unit++) {
      state.markReady(unit);
    }
    runInstant();
    if (isUsual && !state.hasSideEffects && state.stream.drawCount() == drawsBefore) {
      cellsAfterStart = state.cells.clone();
    }
  }

  private void runInstant() {
    double end = Clock.endOfInstant(state.clock.now());
    int rounds = 0;
    do {
      applyAllDue(end);
      if (++rounds > MAX_ROUNDS - WATCHED_ROUNDS) {
        watchLoop(rounds);
      }
      runReadyUnits();
    } while (!state.isStopped && state.events.nextTime() <= end);
  }

  /**
   * The timers are taken first, so that whatever they set for this instant waits for the next
   * round.
   */
  private void applyAllDue(double end) {
    int count = 0;
    boolean isPresetDue = false;
    while (state.events.nextTime() <= end) {
      due[count] = state.events.takeNext();
      isPresetDue |= due[count++] == presetTimer;
    }
    state.statistics().addWork(count);
    for (int at = 0; at < count; at++) {
      handlers[due[at]].run();
    }
    if (isPresetDue) {
      List<Preset> presets = network.presets();
      while (nextPreset < presets.size() && presets.get(nextPreset).time() <= end) {
        apply(presets.get(nextPreset++));
      }
      scheduleNextPreset();
    }
  }

  private void scheduleNextPreset() {
    if (nextPreset < network.presets().size()) {
      state.events.set(presetTimer, network.presets().get(nextPreset).time(), 0);
    }
  }

  private void apply(Preset preset) {
    state.statistics().addWork(1);
    if (preset.effect() instanceof Preset.SetLink link) {
      IntStream.range(0, link.cells().size())
          .forEach(
              at -> linkElement(link.cells().get(at)).set(link.values().get(at), preset.span()));
    } else if (preset.effect() instanceof Preset.SetFault fault) {
      units[fault.unit()].setFault(fault.cell(), fault.count(), preset.span());
    } else if (preset.effect() instanceof Preset.SetType change) {
      units[change.unit()].changeType(change.type(), preset.span());
    } else {
      state.isStopped = true;
      state.trace("the mission stops", preset.span());
    }
  }

  private void runReadyUnits() {
    for (int word = 0; word < state.ready.length; word++) {
      long bits = state.ready[word];
      state.ready[word] = 0;
      state.statistics().addWork(Long.bitCount(bits));
      for (; bits != 0 && !state.isStopped; bits &= bits - 1) {
        units[word * Long.SIZE + Long.numberOfTrailingZeros(bits)].run();
      }
    }
  }

  private void watchLoop(int rounds) {
    if (rounds == MAX_ROUNDS - WATCHED_ROUNDS + 1) {
      looping.clear();
    }
    BitSet.valueOf(state.ready).stream().forEach(looping::add);
    if (rounds == MAX_ROUNDS) {
      List<Unit> named = looping.stream().map(network.units()::get).toList();
      throw new ModelException(
          named.isEmpty() ? network.span() : named.get(0).span(),
          String.format(
              Locale.ROOT,
              "time stands still %s: after %,d rounds with no delay, changes are still passing through %s; give that loop a delay",
              state.when(),
              MAX_ROUNDS,
              named.stream().map(Unit::name).collect(joining(", "))));
    }
  }

  private boolean fails(MissionStatistics statistics) {
    for (int at = 0; at < assertions.length; at++) {
      if (!assertions[at].getAsBoolean()) {
        statistics.warn(
            new MissionWarning(
                MissionWarning.Kind.FAILED_ASSERTION,
                network.assertions().get(at).span(),
                state.when()));
      }
    }
    for (int at = 0; at < deaths.length; at++) {
      if (deaths[at].getAsBoolean()) {
        statistics.fail(state.clock.now(), network.deaths().get(at).cause(), 1);
        return true;
      }
    }
    return false;
  }
}
