package org.relmodel.engine.simulation.rules;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.MissionStatistics;
import org.relmodel.engine.simulation.Simulator;

/** Runs missions of a rule model from state to state, and keeps the clocks of its delays. */
public abstract class RuleMission implements Simulator.Mission {
  /** In place of a move: the mission has ended. */
  public static final int NONE = -1;

  private static final int MAX_AT_ONE_INSTANT = 1_000_000;

  /** The clock of one rule. */
  public static final class Timer {
    /** The move as it was when the clock started: later states may have other parameters. */
    public Move move;

    public double age;

    /** Infinite unless the whole delay has been drawn. */
    public double due;

    double dueResidual;

    /** The number of the last state entry at which it was running. */
    private long entry;

    Timer(Move move) {
      this.move = move;
    }
  }

  final StateCache states;
  public final double horizon;
  public final RandomStream stream;
  public final Clock clock = new Clock();

  /** By rule; null until its clock first starts. */
  private final @Nullable Timer[] timers;

  private final long[][] starts;
  private long entry;

  public RuleMission(StateCache states, double horizon, RandomStream stream) {
    this.states = states;
    this.horizon = horizon;
    this.stream = stream;
    timers = new Timer[states.model.rules().size()];
    starts = states.model.starts().stream().map(StartState::toArray).toArray(long[][]::new);
  }

  /** Begins a mission, and gives the index of its start state. */
  protected abstract int start();

  /** The index of the move whose recovery runs in a state that has some. */
  protected abstract int chooseRecovery(VisitedState current);

  /** Draws a delay that begins now. Infinite means that it is sampled later, from its hazard. */
  protected abstract double drawAhead(int rule, Distribution distribution);

  /** Lets time pass until a move is made, and gives its index or {@link #NONE}. */
  protected abstract int advance(VisitedState current, MissionStatistics statistics);

  /** The weight of the mission so far. */
  protected abstract double weight();

  @Override
  public final void run(MissionStatistics statistics) {
    clock.set(0, 0);
    entry += 2;
    VisitedState current = states.of(starts[start()]);
    if (statistics.isTracing()) {
      statistics.trace(0, states.model.describe(current.state), states.model.span());
    }
    for (int atOnce = 0; enter(current, statistics); ) {
      double before = clock.now();
      int index = advance(current, statistics);
      if (index == NONE) {
        return;
      }
      Move move = current.moves[index];
      Timer fired = timers[move.firing.rule];
      if (fired != null) {
        fired.entry = 0;
      }
      atOnce = clock.now() > Clock.endOfInstant(before) ? 0 : atOnce + 1;
      if (atOnce > MAX_AT_ONE_INSTANT) {
        throw new ModelException(
            states.spanOf(move.firing),
            "time stands still at time %s: this rule is part of a loop with no delay"
                .formatted(DistributionFamily.format(before)),
            states.model.describe(current.state));
      }
      current = states.after(current, move);
      if (statistics.isTracing()) {
        statistics.trace(
            clock.now(), states.model.describe(current.state), states.spanOf(move.firing));
      }
    }
    statistics.fail(clock.now(), current.cause, weight());
  }

  /** Starts the clocks that were not running, and tells whether the state is alive. */
  private boolean enter(VisitedState current, MissionStatistics statistics) {
    statistics.addWork(1 + current.moves.length);
    current.warnings.forEach(statistics::warn);
    entry++;
    for (int at : current.timed) {
      Move move = current.moves[at];
      Timer timer = timers[move.firing.rule];
      if (move.origin == Move.Origin.ENABLING && timer != null && timer.entry == entry - 1) {
        timer.entry = entry;
      } else if (move.origin == Move.Origin.ENABLING) {
        startClock(move);
      }
    }
    if (current.totalFraction > 0) {
      startClock(current.moves[chooseRecovery(current)]);
    }
    return current.cause == Graph.ALIVE;
  }

  private void startClock(Move move) {
    Timer timer = timers[move.firing.rule];
    if (timer == null) {
      timer = new Timer(move);
      timers[move.firing.rule] = timer;
    }
    double delay = drawAhead(move.firing.rule, move.distribution);
    timer.move = move;
    timer.entry = entry;
    timer.age = 0;
    timer.due = clock.after(delay);
    timer.dueResidual = clock.residualAfter(delay);
  }

  /** The age of a rule's clock; NaN unless it is running. */
  public final double ageOf(int rule) {
    Timer timer = timers[rule];
    return timer != null && timer.entry == entry ? timer.age : Double.NaN;
  }

  /** Null unless the move has a clock that is running. */
  public final @Nullable Timer timerOf(Move move) {
    Timer timer = timers[move.firing.rule];
    return timer != null && timer.entry == entry ? timer : null;
  }

  /** A move as it was when its clock started, if it has one. */
  public final Move asStarted(Move move) {
    Timer timer = timerOf(move);
    return timer == null ? move : timer.move;
  }

  /**
   * The move whose drawn delay ends first within the mission, or {@link #NONE}. The earlier rule
   * wins a tie.
   */
  protected final int firstDue(VisitedState current) {
    int first = NONE;
    double earliest = Double.POSITIVE_INFINITY;
    for (int at : current.timed) {
      Timer timer = timerOf(current.moves[at]);
      if (timer != null
          && timer.due <= Clock.endOfInstant(horizon)
          && Clock.endOfInstant(timer.due) < earliest) {
        first = at;
        earliest = timer.due;
      }
    }
    return first;
  }

  /** The time until that delay ends, or else until the mission does. */
  protected final double timeTo(VisitedState current, int due) {
    return Math.max(
        0, (due == NONE ? horizon : requireNonNull(timerOf(current.moves[due])).due) - clock.now());
  }

  /**
   * Advances the time to the end of the delay of the move {@code due}, if there is one, and returns
   * that move.
   */
  protected final int advanceToDue(VisitedState current, int due) {
    if (due != NONE) {
      Timer timer = requireNonNull(timerOf(current.moves[due]));
      clock.set(timer.due, timer.dueResidual);
    }
    return due;
  }
}
