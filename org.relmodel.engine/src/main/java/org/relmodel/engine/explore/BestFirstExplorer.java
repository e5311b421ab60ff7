package org.relmodel.engine.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.storage.IntList;

/**
 * Explores the likeliest states first. Its graph at any moment has one more cause, {@link
 * RuleModel#cutOff}, which takes every transition to a state that is still left out.
 *
 * <p>The weights that set the order are rough. They decide how soon an interval is narrow, and
 * never whether it is right.
 */
public final class BestFirstExplorer {
  /** Rough probabilities within the mission: of failing, and of reaching what is left out. */
  public record Balance(double failed, double leftOut) {}

  /** The rate, in missions, at which a path runs out of time. It suits about as many slow steps. */
  private static final double DEADLINE = 4;

  /** Each growth takes in what carries all but this part of what is left out. */
  private static final double REMAINDER = 0.03;

  /** And at least this part of the states so far, and at most this multiple. */
  private static final double MIN_GROWTH = 0.2;

  private static final double MAX_GROWTH = 3;
  private static final int FIRST_GROWTH = 500;

  /** The limits are checked after so many states. */
  private static final int WAVE = 8192;

  private static final int BYTES_PER_SEEN = 44;

  private final RuleModel model;
  private final Explorer explorer;
  private final Frontier fringe;
  private final GraphStorage raw;
  private final ExploreOptions options;
  private final RunContext context;

  /** For each state, its place in the fringe. */
  private final IntList origins = new IntList();

  private double[] weights = new double[16];
  private double[] speeds = {};
  private double horizon;

  /** Begins with the start states. Throws {@link ModelException} at a fault of the model. */
  public BestFirstExplorer(
      RuleModel model, Symmetry symmetry, ExploreOptions options, RunContext context) {
    this.model = model;
    this.options = options;
    this.context = context;
    explorer = new Explorer(model, symmetry, options, true, context);
    fringe = explorer.fringe();
    raw = explorer.structure();
    IntStream.range(0, model.starts().size()).forEach(origins::add);
    expand(0, Double.POSITIVE_INFINITY);
  }

  public int stateCount() {
    return raw.states.size();
  }

  /** Whether nothing is left out. */
  public boolean isWhole() {
    return fringe.keys.size() == stateCount();
  }

  /**
   * Whether the limits on states and memory allow more. A solver is given a copy of the graph, and
   * makes a chain of that.
   */
  public boolean hasRoom() {
    double bytes = (BYTES_PER_SEEN + (double) Long.BYTES * raw.layout.words()) * fringe.keys.size();
    return stateCount() < options.mostStates() && explorer.fits(bytes + 2 * explorer.bytes());
  }

  /** Whether its time is up. It is never too late for the first few states. */
  public boolean isTired() {
    return stateCount() > 4 * FIRST_GROWTH && context.hasHadEnough();
  }

  /** A copy, which later growth leaves alone. */
  public StateGraph graph() {
    GraphStorage copy = new GraphStorage(raw.layout, raw.symmetry, raw.faults);
    copy.isCutOff = !isWhole();
    copy.dropped.putAll(raw.dropped);
    RuleModel cutOff = model.cutOff();
    int leftOut = cutOff.causes().indexOf(model.leftOutCause());
    IntUnaryOperator causeInCopy =
        copy.isCutOff ? model.indicesAfterCutOff() : IntUnaryOperator.identity();
    for (int state = 0; state < stateCount(); state++) {
      copy.states.addFrom(raw.states, state);
      copy.causes.add(causeInCopy.applyAsInt(raw.causes.get(state)));
      copy.rowStarts.add(raw.rowStarts.get(state));
    }
    int elsewhere = options.mergeDeaths() ? ~leftOut : stateCount();
    for (int at = 0; at < raw.targets.size(); at++) {
      int seen = raw.targets.get(at);
      copy.targets.add(
          seen < 0
              ? ~causeInCopy.applyAsInt(~seen)
              : fringe.numbers.get(seen) == Frontier.OUTSIDE
                  ? elsewhere
                  : fringe.numbers.get(seen));
      copy.rateIndices.add(raw.rateIndices.get(at));
    }
    if (copy.isCutOff && !options.mergeDeaths()) {
      // One of the states that are left out stands for all.
      copy.states.addFrom(fringe.keys, outside().findFirst().orElseThrow());
      copy.causes.add(leftOut);
    }
    copy.beginRowsThrough(copy.states.size());
    return new StateGraph(copy.isCutOff ? cutOff : model, copy, explorer.rates().copyFor(copy));
  }

  private IntStream outside() {
    return IntStream.range(0, fringe.keys.size())
        .filter(it -> fringe.numbers.get(it) == Frontier.OUTSIDE);
  }

  /**
   * Weighs what is left out.
   *
   * @param sojourns for each state, the part of the mission that is spent in it
   */
  public Balance weigh(double[] sojourns, double missionTime) {
    if (horizon != missionTime) {
      horizon = missionTime;
      speeds = new double[0];
    }
    catchUp();
    Arrays.fill(weights, 0);
    double failed = 0;
    for (int state = 0; state < stateCount(); state++) {
      for (int at = raw.rowStarts.get(state); at < raw.rowStarts.get(state + 1); at++) {
        int seen = raw.targets.get(at);
        double flow = sojourns[state] * speeds[raw.rateIndices.get(at)];
        int number = seen < 0 ? Frontier.OUTSIDE : fringe.numbers.get(seen);
        if (seen >= 0 && number == Frontier.OUTSIDE) {
          weights[seen] += flow;
        } else if (seen < 0 || raw.causes.get(number) != Graph.ALIVE) {
          failed += flow;
        }
      }
    }
    return new Balance(failed, Arrays.stream(weights).sum());
  }

  /**
   * Takes in the heaviest of what was last {@linkplain #weigh weighed}, aiming to leave out no more
   * than a goal.
   */
  public void grow(double goal) {
    int[] candidates = outside().toArray();
    double threshold =
        threshold(
            Arrays.stream(candidates).mapToDouble(it -> weights[it]).sorted().toArray(), goal);
    long most =
        Math.min(options.mostStates(), Math.max(FIRST_GROWTH, (long) (MAX_GROWTH * stateCount())));
    Queue<Lead> leads =
        new PriorityQueue<>(
            Comparator.comparingDouble((Lead it) -> -it.weight).thenComparingInt(Lead::seen));
    Arrays.stream(candidates)
        .filter(it -> weights[it] >= threshold)
        .forEach(it -> leads.add(new Lead(weights[it], it)));
    while (!leads.isEmpty() && stateCount() < most && hasRoom() && !isTired()) {
      int first = stateCount();
      long end = Math.min(most, first + Math.min(WAVE, 1 + first / 8));
      while (!leads.isEmpty() && stateCount() < end) {
        admit(leads.remove().seen);
      }
      expand(first, threshold).forEach(it -> leads.add(new Lead(weights[it], it)));
    }
  }

  private record Lead(double weight, int seen) {}

  private double threshold(double[] ascending, double goal) {
    double allowance = Math.max(goal / 2, REMAINDER * Arrays.stream(ascending).sum());
    int last = Math.max(0, ascending.length - 1 - (int) (MIN_GROWTH * stateCount()));
    int at = 0;
    for (double sum = ascending[0]; at < last && sum <= allowance; sum += ascending[at]) {
      at++;
    }
    // Of a thin fringe all is taken, and what follows it for some way.
    return at == 0 ? Math.min(ascending[0], allowance) : ascending[at];
  }

  private void admit(int seen) {
    if (fringe.numbers.get(seen) == Frontier.OUTSIDE) {
      origins.add(seen);
      explorer.admitSeen(seen);
    }
  }

  /**
   * Fires the rules in the states from one on, passes their weights on, and gives what that lifts
   * to a threshold.
   */
  private List<Integer> expand(int first, double threshold) {
    int end = stateCount();
    explorer.advance(() -> false);
    catchUp();
    List<Integer> lifted = new ArrayList<>();
    for (int state = first; state < end; state++) {
      double exit = DEADLINE;
      for (int at = raw.rowStarts.get(state); at < raw.rowStarts.get(state + 1); at++) {
        exit += raw.targets.get(at) == origins.get(state) ? 0 : speeds[raw.rateIndices.get(at)];
      }
      for (int at = raw.rowStarts.get(state); at < raw.rowStarts.get(state + 1); at++) {
        int seen = raw.targets.get(at);
        if (seen >= 0 && fringe.causes.get(seen) != Graph.ALIVE) {
          admit(seen);
        } else if (seen >= 0 && fringe.numbers.get(seen) == Frontier.OUTSIDE) {
          double before = weights[seen];
          weights[seen] += weights[origins.get(state)] * speeds[raw.rateIndices.get(at)] / exit;
          if (weights[seen] >= threshold && (before < threshold || before == 0)) {
            lifted.add(seen);
          }
        }
      }
    }
    raw.beginRowsThrough(stateCount());
    return lifted;
  }

  /** Makes room for the destinations and the rates that are new. */
  private void catchUp() {
    if (weights.length < fringe.keys.size()) {
      weights = Arrays.copyOf(weights, 2 * fringe.keys.size());
    }
    int known = speeds.length;
    if (known < explorer.rates().size()) {
      speeds = Arrays.copyOf(speeds, explorer.rates().size());
      IntStream.range(known, speeds.length)
          .forEach(at -> speeds[at] = explorer.rates().pace(at).perMission(horizon));
    }
  }
}
