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
 * Explores the likeliest states first. At any moment its graph has one more cause than the model,
 * {@link RuleModel#leftOutCause}, which receives every transition to a state that is not yet
 * explored.
 *
 * <p>The weights that set the order are rough probabilities of reaching each state. They affect how
 * soon the interval becomes narrow, but never whether it is correct.
 */
public final class BestFirstExplorer {
  /** Rough probabilities within the mission: of failing, and of reaching what is left out. */
  public record Weights(double failed, double leftOut) {}

  /**
   * The rate, per mission time, of an exponential delay that stands for the end of the mission. It
   * suits paths of about as many slow transitions.
   */
  private static final double MISSION_END_RATE = 4;

  /**
   * Each round of growth admits the states that carry all but this fraction of the weight that is
   * left out.
   */
  private static final double REMAINDER = 0.03;

  /**
   * A round adds at least this fraction of the states so far, and ends at {@link #MAX_GROWTH} times
   * their number.
   */
  private static final double MIN_GROWTH = 0.2;

  private static final double MAX_GROWTH = 3;
  private static final int FIRST_GROWTH = 500;

  /** The limits are checked at least once in this many states. */
  private static final int MAX_STATES_PER_CHECK = 8192;

  private static final int BYTES_PER_FRONTIER_ENTRY = 44;

  private final RuleModel model;
  private final Explorer explorer;
  private final Frontier frontier;
  private final GraphStorage storage;
  private final ExploreOptions options;
  private final RunContext context;

  /** For each state, its index in the frontier. */
  private final IntList frontierIndices = new IntList();

  private double[] weights = new double[16];
  private double[] roughRates = {};
  private double weightedTime;

  /** Begins with the start states. Throws {@link ModelException} at an error in the model. */
  public BestFirstExplorer(
      RuleModel model, Symmetry symmetry, ExploreOptions options, RunContext context) {
    this.model = model;
    this.options = options;
    this.context = context;
    explorer = new Explorer(model, symmetry, options, true, context);
    frontier = explorer.frontier();
    storage = explorer.storage();
    IntStream.range(0, model.starts().size()).forEach(frontierIndices::add);
    expand(0, Double.POSITIVE_INFINITY);
  }

  public int stateCount() {
    return storage.states.size();
  }

  /** Whether nothing is left out. */
  public boolean isWhole() {
    return frontier.keys.size() == stateCount();
  }

  /**
   * Whether the limits on states and memory allow more. A solver is given a copy of the graph, and
   * makes a chain of that.
   */
  public boolean hasRoom() {
    double bytes =
        (BYTES_PER_FRONTIER_ENTRY + (double) Long.BYTES * storage.layout.words())
            * frontier.keys.size();
    return stateCount() < options.stateLimit() && explorer.fits(bytes + 2 * explorer.bytes());
  }

  /** Whether the time budget is used up. The first few states are explored whatever the time. */
  public boolean isOutOfTime() {
    return stateCount() > 4 * FIRST_GROWTH && context.shouldFinishEarly();
  }

  /** A copy of the graph so far, which later growth does not change. */
  public StateGraph graph() {
    GraphStorage copy = new GraphStorage(storage.layout, storage.symmetry, storage.errors);
    copy.isCutOff = !isWhole();
    copy.dropped.putAll(storage.dropped);
    RuleModel cutOff = model.cutOff();
    int leftOut = cutOff.causes().indexOf(model.leftOutCause());
    IntUnaryOperator causeInCopy =
        copy.isCutOff ? model.indicesAfterCutOff() : IntUnaryOperator.identity();
    for (int state = 0; state < stateCount(); state++) {
      copy.states.addFrom(storage.states, state);
      copy.causes.add(causeInCopy.applyAsInt(storage.causes.get(state)));
      copy.rowStarts.add(storage.rowStarts.get(state));
    }
    int leftOutTarget = options.mergeDeaths() ? ~leftOut : stateCount();
    for (int at = 0; at < storage.targets.size(); at++) {
      int destination = storage.targets.get(at);
      copy.targets.add(
          destination < 0
              ? ~causeInCopy.applyAsInt(~destination)
              : frontier.numbers.get(destination) == Frontier.OUTSIDE
                  ? leftOutTarget
                  : frontier.numbers.get(destination));
      copy.rateIndices.add(storage.rateIndices.get(at));
    }
    if (copy.isCutOff && !options.mergeDeaths()) {
      // One of the states that are left out represents them all.
      copy.states.addFrom(frontier.keys, outside().findFirst().orElseThrow());
      copy.causes.add(leftOut);
    }
    copy.beginRowsThrough(copy.states.size());
    return new StateGraph(copy.isCutOff ? cutOff : model, copy, explorer.rates().copyFor(copy));
  }

  private IntStream outside() {
    return IntStream.range(0, frontier.keys.size())
        .filter(it -> frontier.numbers.get(it) == Frontier.OUTSIDE);
  }

  /**
   * Estimates the probability of reaching each state that is left out, as its weight.
   *
   * @param sojourns for each state, the fraction of the mission that is spent in it
   */
  public Weights weigh(double[] sojourns, double missionTime) {
    if (weightedTime != missionTime) {
      weightedTime = missionTime;
      roughRates = new double[0];
    }
    extendArrays();
    Arrays.fill(weights, 0);
    double failed = 0;
    for (int state = 0; state < stateCount(); state++) {
      for (int at = storage.rowStarts.get(state); at < storage.rowStarts.get(state + 1); at++) {
        int destination = storage.targets.get(at);
        double flow = sojourns[state] * roughRates[storage.rateIndices.get(at)];
        int number = destination < 0 ? Frontier.OUTSIDE : frontier.numbers.get(destination);
        if (destination >= 0 && number == Frontier.OUTSIDE) {
          weights[destination] += flow;
        } else if (destination < 0 || storage.causes.get(number) != Graph.ALIVE) {
          failed += flow;
        }
      }
    }
    return new Weights(failed, Arrays.stream(weights).sum());
  }

  /**
   * Adds the states to which {@link #weigh} last gave the greatest weights, aiming to leave out a
   * total weight of no more than the goal.
   */
  public void grow(double goal) {
    int[] candidates = outside().toArray();
    double threshold =
        threshold(
            Arrays.stream(candidates).mapToDouble(it -> weights[it]).sorted().toArray(), goal);
    long maxStates =
        Math.min(options.stateLimit(), Math.max(FIRST_GROWTH, (long) (MAX_GROWTH * stateCount())));
    Queue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Candidate it) -> -it.weight)
                .thenComparingInt(Candidate::destination));
    Arrays.stream(candidates)
        .filter(it -> weights[it] >= threshold)
        .forEach(it -> queue.add(new Candidate(weights[it], it)));
    while (!queue.isEmpty() && stateCount() < maxStates && hasRoom() && !isOutOfTime()) {
      int first = stateCount();
      long end = Math.min(maxStates, first + Math.min(MAX_STATES_PER_CHECK, 1 + first / 8));
      while (!queue.isEmpty() && stateCount() < end) {
        admit(queue.remove().destination);
      }
      expand(first, threshold).forEach(it -> queue.add(new Candidate(weights[it], it)));
    }
  }

  private record Candidate(double weight, int destination) {}

  private double threshold(double[] ascending, double goal) {
    double allowance = Math.max(goal / 2, REMAINDER * Arrays.stream(ascending).sum());
    int last = Math.max(0, ascending.length - 1 - (int) (MIN_GROWTH * stateCount()));
    int at = 0;
    for (double sum = ascending[0]; at < last && sum <= allowance; sum += ascending[at]) {
      at++;
    }
    // A small frontier is admitted entirely, with its successors down to the allowance.
    return at == 0 ? Math.min(ascending[0], allowance) : ascending[at];
  }

  private void admit(int destination) {
    if (frontier.numbers.get(destination) == Frontier.OUTSIDE) {
      frontierIndices.add(destination);
      explorer.admitFromFrontier(destination);
    }
  }

  /**
   * Expands the states from {@code first} on, and propagates their weights to their successors.
   * Returns the frontier entries whose weight thereby reaches the threshold.
   */
  private List<Integer> expand(int first, double threshold) {
    int end = stateCount();
    explorer.advance(() -> false);
    extendArrays();
    List<Integer> promoted = new ArrayList<>();
    for (int state = first; state < end; state++) {
      double exit = MISSION_END_RATE;
      for (int at = storage.rowStarts.get(state); at < storage.rowStarts.get(state + 1); at++) {
        exit +=
            storage.targets.get(at) == frontierIndices.get(state)
                ? 0
                : roughRates[storage.rateIndices.get(at)];
      }
      for (int at = storage.rowStarts.get(state); at < storage.rowStarts.get(state + 1); at++) {
        int destination = storage.targets.get(at);
        if (destination >= 0 && frontier.causes.get(destination) != Graph.ALIVE) {
          admit(destination);
        } else if (destination >= 0 && frontier.numbers.get(destination) == Frontier.OUTSIDE) {
          double before = weights[destination];
          weights[destination] +=
              weights[frontierIndices.get(state)] * roughRates[storage.rateIndices.get(at)] / exit;
          if (weights[destination] >= threshold && (before < threshold || before == 0)) {
            promoted.add(destination);
          }
        }
      }
    }
    storage.beginRowsThrough(stateCount());
    return promoted;
  }

  /** Extends the arrays to cover the newly found destinations and rates. */
  private void extendArrays() {
    if (weights.length < frontier.keys.size()) {
      weights = Arrays.copyOf(weights, 2 * frontier.keys.size());
    }
    int known = roughRates.length;
    if (known < explorer.rates().size()) {
      roughRates = Arrays.copyOf(roughRates, explorer.rates().size());
      IntStream.range(known, roughRates.length)
          .forEach(
              at -> roughRates[at] = explorer.rates().timing(at).roughRatePerMission(weightedTime));
    }
  }
}
