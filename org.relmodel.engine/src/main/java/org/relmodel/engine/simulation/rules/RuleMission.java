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

/** Flies missions of a rule model from state to state, and keeps the clocks of its delays. */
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

    double slip;

    /** The last entry of a state in which it was running. */
    private long entry;

    Timer(Move move) {
      this.move = move;
    }
  }

  final StateCache situations;
  public final double horizon;
  public final RandomStream stream;
  public final Clock clock = new Clock();

  /** By rule; null until its clock first starts. */
  private final @Nullable Timer[] timers;

  private final long[][] starts;
  private long entry;

  public RuleMission(StateCache situations, double horizon, RandomStream stream) {
    this.situations = situations;
    this.horizon = horizon;
    this.stream = stream;
    timers = new Timer[situations.model.rules().size()];
    starts = situations.model.starts().stream().map(StartState::toArray).toArray(long[][]::new);
  }

  /** Begins a mission, and gives the index of its start state. */
  protected abstract int start();

  /** The index of the move whose recovery runs in a state that has some. */
  protected abstract int chooseRecovery(VisitedState here);

  /** A delay that begins now; infinite to leave it to its hazard. */
  protected abstract double drawAhead(int rule, Distribution law);

  /** Lets time pass until a move is made, and gives its index or {@link #NONE}. */
  protected abstract int advance(VisitedState here, MissionStatistics log);

  /** The weight of the mission so far. */
  protected abstract double weight();

  @Override
  public final void run(MissionStatistics log) {
    clock.set(0, 0);
    entry += 2;
    VisitedState here = situations.of(starts[start()]);
    if (log.isTracing()) {
      log.trace(0, situations.model.describe(here.state), situations.model.span());
    }
    for (int atOnce = 0; enter(here, log); ) {
      double before = clock.now();
      int index = advance(here, log);
      if (index == NONE) {
        return;
      }
      Move move = here.moves[index];
      Timer fired = timers[move.firing.rule];
      if (fired != null) {
        fired.entry = 0;
      }
      atOnce = clock.now() > Clock.endOfInstant(before) ? 0 : atOnce + 1;
      if (atOnce > MAX_AT_ONE_INSTANT) {
        throw new ModelException(
            situations.spanOf(move.firing),
            "time stands still at time %s: this rule is part of a loop with no delay"
                .formatted(DistributionFamily.format(before)),
            situations.model.describe(here.state));
      }
      here = situations.after(here, move);
      if (log.isTracing()) {
        log.trace(
            clock.now(), situations.model.describe(here.state), situations.spanOf(move.firing));
      }
    }
    log.fail(clock.now(), here.cause, weight());
  }

  /** Starts the clocks that were not running, and tells whether the state is alive. */
  private boolean enter(VisitedState here, MissionStatistics log) {
    log.addWork(1 + here.moves.length);
    here.notices.forEach(log::warn);
    entry++;
    for (int at : here.timed) {
      Move move = here.moves[at];
      Timer timer = timers[move.firing.rule];
      if (move.origin == Move.Origin.ENABLING && timer != null && timer.entry == entry - 1) {
        timer.entry = entry;
      } else if (move.origin == Move.Origin.ENABLING) {
        wind(move);
      }
    }
    if (here.totalFraction > 0) {
      wind(here.moves[chooseRecovery(here)]);
    }
    return here.cause == Graph.ALIVE;
  }

  private void wind(Move move) {
    Timer timer = timers[move.firing.rule];
    if (timer == null) {
      timer = new Timer(move);
      timers[move.firing.rule] = timer;
    }
    double delay = drawAhead(move.firing.rule, move.law);
    timer.move = move;
    timer.entry = entry;
    timer.age = 0;
    timer.due = clock.after(delay);
    timer.slip = clock.residualAfter(delay);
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
  public final int firstDue(VisitedState here) {
    int first = NONE;
    double earliest = Double.POSITIVE_INFINITY;
    for (int at : here.timed) {
      Timer timer = timerOf(here.moves[at]);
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
  public final double timeTo(VisitedState here, int due) {
    return Math.max(
        0, (due == NONE ? horizon : requireNonNull(timerOf(here.moves[due])).due) - clock.now());
  }

  /** Sets the clock to the end of that delay. */
  public final int ring(VisitedState here, int due) {
    if (due != NONE) {
      Timer timer = requireNonNull(timerOf(here.moves[due]));
      clock.set(timer.due, timer.slip);
    }
    return due;
  }
}
