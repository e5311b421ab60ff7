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
 * Flies missions of a network. An instant passes in rounds: all that is due is applied, and then
 * each unit that it has woken runs once. When a round leaves nothing due, the deaths are tested.
 */
final class NetworkMission implements Simulator.Mission {
  private static final int MAX_ROUNDS = 100_000;

  /** Whoever runs in so many of the last rounds is part of the loop. */
  private static final int WATCHED_ROUNDS = 1000;

  private final Network network;
  private final MissionState board;
  private final @Nullable LinkElement[] wires;
  private final LinkElement[] allWires;
  private final UnitRun[] units;
  private final UnitRun[] beginners;
  private final FaultClocks[] firstFaults;
  private final BooleanSupplier[] deaths;
  private final BooleanSupplier[] assertions;
  private final Runnable[] alarms;
  private final int[] due;
  private final int script;
  private final double[] initial;
  private final Set<Integer> looping = new TreeSet<>();
  private int nextPreset;

  /** The cells after the units' first run, once that has been seen to leave nothing to chance. */
  private double @Nullable [] opening;

  NetworkMission(Network network, double horizon, RandomStream stream) {
    this.network = network;
    board = new MissionState(network, horizon, stream);
    initial = network.cells().stream().mapToDouble(Network.Cell::initial).toArray();
    network.units().stream()
        .flatMap(it -> it.types().get(0).faults().stream())
        .forEach(it -> initial[it.cell()] = it.initially());
    wires =
        IntStream.range(0, initial.length)
            .mapToObj(
                at ->
                    network.cells().get(at).use() == Network.Use.LINK
                        ? new LinkElement(board, at)
                        : null)
            .toArray(LinkElement[]::new);
    allWires = Arrays.stream(wires).filter(Objects::nonNull).toArray(LinkElement[]::new);
    units =
        IntStream.range(0, network.units().size()).mapToObj(this::install).toArray(UnitRun[]::new);
    beginners = Arrays.stream(units).filter(UnitRun::needsBeginning).toArray(UnitRun[]::new);
    firstFaults = Arrays.stream(units).flatMap(UnitRun::firstFaults).toArray(FaultClocks[]::new);
    for (Preset preset : network.presets()) {
      if (preset.effect() instanceof Preset.SetLink link) {
        link.cells().forEach(cell -> wire(cell).isPreset = true);
      }
    }
    script = board.addTimers(1, unused -> () -> {});
    alarms = board.alarms();
    due = new int[alarms.length];
    deaths =
        network.deaths().stream().map(it -> test(it.condition())).toArray(BooleanSupplier[]::new);
    assertions = network.assertions().stream().map(this::test).toArray(BooleanSupplier[]::new);
  }

  private UnitRun install(int index) {
    UnitRun unit = new UnitRun(board, index, wires);
    network.units().get(index).types().stream()
        .flatMap(it -> it.wakers().stream())
        .distinct()
        .forEach(cell -> wire(cell).addReader(unit));
    return unit;
  }

  private LinkElement wire(int cell) {
    return requireNonNull(wires[cell]);
  }

  private BooleanSupplier test(Condition condition) {
    BooleanSupplier holds = board.arithmetic.condition(condition.expr());
    return () -> {
      try {
        return holds.getAsBoolean();
      } catch (EvaluationException fault) {
        throw new ModelException(condition.span(), fault.problem() + ", " + board.when());
      }
    };
  }

  @Override
  public void fly(MissionStatistics log) {
    reset(log);
    open();
    while (!board.isStopped && !fails(log)) {
      double time = board.agenda.nextTime();
      if (time == Double.POSITIVE_INFINITY) {
        return;
      }
      board.clock.set(time, board.agenda.nextSlip());
      board.cells[Network.NOW] = time;
      settle();
    }
  }

  private void reset(MissionStatistics log) {
    board.open(log);
    board.isStopped = false;
    board.clock.set(0, 0);

    System.arraycopy(initial, 0, board.cells, 0, initial.length);
    // A wire with changes pending has its timer set.
    if (board.agenda.nextTime() < Double.POSITIVE_INFINITY) {
      board.agenda.clear();
      for (LinkElement wire : allWires) {
        wire.reset();
      }
    }
    for (FaultClocks fault : firstFaults) {
      fault.start();
    }
    for (UnitRun unit : beginners) {
      unit.begin();
    }
    nextPreset = 0;
    awaitPreset();
  }

  /** Most missions begin alike, and most of a short one would go into finding that out again. */
  private void open() {
    boolean isUsual = board.agenda.nextTime() > 0 && !board.isTracing();
    if (isUsual && opening != null) {
      System.arraycopy(opening, 0, board.cells, 0, opening.length);
      return;
    }
    long throwsBefore = board.stream.throwsMade();
    board.isEventful = false;
    for (int unit = 0; unit < units.length; unit++) {
      board.wake(unit);
    }
    settle();
    if (isUsual && !board.isEventful && board.stream.throwsMade() == throwsBefore) {
      opening = board.cells.clone();
    }
  }

  private void settle() {
    double end = Clock.endOfInstant(board.clock.now());
    int rounds = 0;
    do {
      applyAllDue(end);
      if (++rounds > MAX_ROUNDS - WATCHED_ROUNDS) {
        watchLoop(rounds);
      }
      runAwake();
    } while (!board.isStopped && board.agenda.nextTime() <= end);
  }

  /**
   * The timers are taken first, so that whatever they set for this instant waits for the next
   * round.
   */
  private void applyAllDue(double end) {
    int count = 0;
    boolean isScripted = false;
    while (board.agenda.nextTime() <= end) {
      due[count] = board.agenda.takeNext();
      isScripted |= due[count++] == script;
    }
    board.log().spend(count);
    for (int at = 0; at < count; at++) {
      alarms[due[at]].run();
    }
    if (isScripted) {
      List<Preset> presets = network.presets();
      while (nextPreset < presets.size() && presets.get(nextPreset).time() <= end) {
        apply(presets.get(nextPreset++));
      }
      awaitPreset();
    }
  }

  private void awaitPreset() {
    if (nextPreset < network.presets().size()) {
      board.agenda.set(script, network.presets().get(nextPreset).time(), 0);
    }
  }

  private void apply(Preset preset) {
    board.log().spend(1);
    if (preset.effect() instanceof Preset.SetLink link) {
      IntStream.range(0, link.cells().size())
          .forEach(at -> wire(link.cells().get(at)).set(link.values().get(at), preset.span()));
    } else if (preset.effect() instanceof Preset.SetFault fault) {
      units[fault.unit()].setFault(fault.cell(), fault.count(), preset.span());
    } else if (preset.effect() instanceof Preset.SetType change) {
      units[change.unit()].become(change.type(), preset.span());
    } else {
      board.isStopped = true;
      board.trace("the mission stops", preset.span());
    }
  }

  private void runAwake() {
    for (int word = 0; word < board.awake.length; word++) {
      long bits = board.awake[word];
      board.awake[word] = 0;
      board.log().spend(Long.bitCount(bits));
      for (; bits != 0 && !board.isStopped; bits &= bits - 1) {
        units[word * Long.SIZE + Long.numberOfTrailingZeros(bits)].run();
      }
    }
  }

  private void watchLoop(int rounds) {
    if (rounds == MAX_ROUNDS - WATCHED_ROUNDS + 1) {
      looping.clear();
    }
    BitSet.valueOf(board.awake).stream().forEach(looping::add);
    if (rounds == MAX_ROUNDS) {
      List<Unit> named = looping.stream().map(network.units()::get).toList();
      throw new ModelException(
          named.isEmpty() ? network.span() : named.get(0).span(),
          String.format(
              Locale.ROOT,
              "time stands still %s: after %,d rounds with no delay, changes are still passing through %s; give that loop a delay",
              board.when(),
              MAX_ROUNDS,
              named.stream().map(Unit::name).collect(joining(", "))));
    }
  }

  private boolean fails(MissionStatistics log) {
    for (int at = 0; at < assertions.length; at++) {
      if (!assertions[at].getAsBoolean()) {
        log.notice(
            new MissionWarning(
                MissionWarning.Kind.FAILED_ASSERTION,
                network.assertions().get(at).span(),
                board.when()));
      }
    }
    for (int at = 0; at < deaths.length; at++) {
      if (deaths[at].getAsBoolean()) {
        log.fail(board.clock.now(), network.deaths().get(at).cause(), 1);
        return true;
      }
    }
    return false;
  }
}
