package org.relmodel.engine.explore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.LimitException.Limit;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.storage.KeyIndex;
import org.relmodel.engine.storage.KeyList;

/** Builds a state graph, numbering the states breadth first and in rule order. */
public final class Explorer {
  /**
   * The bytes of a state besides its packed words: its cause, its row, and its share of the growing
   * index.
   */
  private static final int BYTES_PER_STATE = 36;

  private static final int BYTES_PER_TRANSITION = 8;
  private static final int BYTES_PER_RATE = 80;

  /**
   * The fraction of the memory that a graph may fill. A graph with merged deaths is for a solver,
   * and must leave it room to work.
   */
  private static final double FULL_GRAPH_SHARE = 0.75;

  private static final double MERGED_GRAPH_SHARE = 0.3;

  private static final double PAUSED_GRAPH_SHARE = 0.1;

  private final CompiledRules compiled;
  private final ExploreOptions options;
  private final int maxStates;
  private final int batchSize;
  private final RunContext context;
  private final GraphStorage graph;
  private final KeyIndex stateIndex;
  private final KeyIndex rateIndex = new KeyIndex(new KeyList(2));
  private final long[] ruleAndKey = new long[2];
  private final RateTable rates;

  /** For each rule, its latest rate key and that key's index: most firings repeat them. */
  private final long[] lastKey;

  private final int[] lastRate;
  private final Deque<ExpansionBatch> freeBatches = new ArrayDeque<>();

  /**
   * Present in a best-first search. Targets are then indices in the frontier, and the caller
   * decides which of them become states.
   */
  private final @Nullable Frontier frontier;

  private int queueHead;

  /**
   * Begins with the start states. Of the states that are equivalent under the symmetry, only the
   * sorted one is kept.
   */
  public Explorer(RuleModel model, Symmetry symmetry, ExploreOptions options, RunContext context) {
    this(model, symmetry, options, false, context);
  }

  Explorer(
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      boolean hasFrontier,
      RunContext context) {
    compiled = new CompiledRules(model);
    this.context = context;
    this.options = options;
    maxStates = hasFrontier ? KeyIndex.CAPACITY : options.stateLimit();
    batchSize = ExpansionBatch.sizeFor(compiled);
    graph = new GraphStorage(compiled.layout, symmetry, new DeferredErrors());
    frontier = hasFrontier ? new Frontier(compiled.layout) : null;
    stateIndex = frontier == null ? new KeyIndex(graph.states) : frontier.index;
    rates = new RateTable(model, graph);
    lastKey = new long[model.rules().size()];
    lastRate = new int[lastKey.length];
    Arrays.fill(lastRate, -1);
    for (StartState start : model.starts()) {
      long[] state = start.toArray();
      int destination =
          reach(stateIndex.intern(compiled.layout.pack(state), 0), compiled.cause(state));
      if (frontier != null) {
        admitFromFrontier(destination);
      }
    }
  }

  /**
   * The states that the model can reach, and the transitions among them.
   *
   * @throws ModelException at the first state in which an expression has no usable value
   * @throws LimitException if there are more states than allowed
   * @throws CancellationException if the run is cancelled
   */
  public static StateGraph explore(RuleModel model, ExploreOptions options, RunContext context) {
    return new Explorer(model, Symmetry.NONE, options, context).finish();
  }

  /** Explores all the remaining states. Throws as {@link #explore} does. */
  public StateGraph finish() {
    advance(() -> false);
    return new StateGraph(compiled.model, graph, rates);
  }

  public int stateCount() {
    return graph.states.size();
  }

  /**
   * Explores until it is told to pause, and returns whether the graph is complete. Throws as {@link
   * #explore} does.
   */
  public boolean advance(BooleanSupplier shouldPause) {
    try (ExpansionPipeline pipeline = new ExpansionPipeline(options.threads())) {
      boolean isPausing = false;
      while ((!isPausing && queueHead < stateCount()) || !pipeline.isEmpty()) {
        // A batch that cannot be filled waits for the states that those before it will find.
        while (!isPausing
            && (pipeline.isEmpty()
                || (pipeline.hasRoom() && stateCount() - queueHead >= batchSize))) {
          pipeline.add(
              fill(
                  freeBatches.isEmpty()
                      ? new ExpansionBatch(compiled, graph.symmetry, batchSize)
                      : freeBatches.pop()));
        }
        ExpansionBatch batch = pipeline.next();
        merge(batch);
        freeBatches.push(batch);
        if (frontier == null && !fits(0)) {
          throw tooManyStates(stateCount(), ", which is about what the memory holds");
        }
        isPausing = isPausing || shouldPause.getAsBoolean();
      }
    }
    if (queueHead < stateCount()) {
      return false;
    }
    graph.beginRowsThrough(stateCount());
    return true;
  }

  Frontier frontier() {
    return requireNonNull(frontier);
  }

  /** The storage of the graph so far, which is still growing. */
  GraphStorage storage() {
    return graph;
  }

  RateTable rates() {
    return rates;
  }

  /** Adds a destination in the frontier to the graph as a state. */
  void admitFromFrontier(int destination) {
    graph.states.addFrom(frontier().keys, destination);
    frontier()
        .numbers
        .set(destination, admit(stateCount() - 1, frontier().causes.get(destination)));
  }

  private ExpansionBatch fill(ExpansionBatch batch) {
    batch.clear();
    for (; queueHead < graph.states.size() && !batch.isFull(); queueHead++) {
      if (graph.causes.get(queueHead) == Graph.ALIVE) {
        batch.add(queueHead, graph.states);
      }
    }
    return batch;
  }

  /** Whether the memory holds the graph, and some more bytes. */
  boolean fits(double moreBytes) {
    double share = options.mergeDeaths() ? MERGED_GRAPH_SHARE : FULL_GRAPH_SHARE;
    return options.maxStates().isPresent() || moreBytes + bytes() <= share * options.memory();
  }

  /**
   * Whether the graph so far is small enough to keep while another search and its solver use the
   * memory.
   */
  public boolean isSmall() {
    return bytes() <= PAUSED_GRAPH_SHARE * options.memory();
  }

  /** The approximate size of the graph so far, in bytes. */
  double bytes() {
    return (BYTES_PER_STATE + (double) Long.BYTES * compiled.layout.words()) * graph.states.size()
        + (double) BYTES_PER_TRANSITION * graph.targets.size()
        + (double) BYTES_PER_RATE * rates.size();
  }

  private static LimitException tooManyStates(int count, String remark) {
    return new LimitException(
        count < KeyIndex.CAPACITY ? Limit.STATES : Limit.SIZE,
        String.format(Locale.ROOT, "the model has more than %,d states", count),
        remark);
  }

  private void merge(ExpansionBatch batch) {
    batch.prefetchDestinations(stateIndex);
    int firing = 0;
    for (int source = 0; source < batch.expanded(); source++) {
      int number = batch.number(source);
      graph.beginRowsThrough(number);
      int before = graph.targets.size();
      for (; firing < batch.firingsEnd(source); firing++) {
        addTransition(source, batch, firing);
      }
      if (graph.targets.size() == before && compiled.model.deadEndsFail()) {
        graph.causes.set(number, compiled.model.deadEndCause());
      }
    }

    context.checkpoint(RunContext.Phase.EXPLORING, graph.states.size(), 0);
  }

  /**
   * Stores one firing as a transition. {@code place} is the index of its source state in the batch.
   */
  private void addTransition(int place, ExpansionBatch batch, int firing) {
    int source = batch.number(place);
    int cause = batch.cause(firing);
    if (cause == ExpansionBatch.ERROR) {
      defer(batch.error(firing), place, batch, batch.rule(firing));
      return;
    }
    if (cause == ExpansionBatch.DROPPED) {
      graph.dropped.merge(batch.rule(firing), new Occurrences(1, source), Occurrences::plus);
      return;
    }
    if (graph.targets.size() == Integer.MAX_VALUE) {
      throw new LimitException(Limit.SIZE, "the model has more than two billion transitions");
    }
    int rate = rateIndex(source, batch.rule(firing), batch.rateKey(firing));
    if (rates.hasError(rate)) {
      defer(rates.error(rate, source), place, batch, batch.rule(firing));
      return;
    }
    graph.rateIndices.add(rate);
    boolean merged = options.mergeDeaths() && cause != Graph.ALIVE;
    graph.targets.add(merged ? ~cause : reach(batch.internDestination(firing, stateIndex), cause));
  }

  /** Throws the error at once, unless a rate of 0 may make it harmless. */
  private void defer(ModelException error, int place, ExpansionBatch batch, int rule) {
    int source = batch.number(place);
    if (compiled.hasZeroRate(rule, graph.state(source))) {
      graph.errors.addTolerated(error);
    } else if (rates.hasZero()) {
      graph.errors.add(source, error);
    } else {
      throw error;
    }
    ruleAndKey[0] = ~rule;
    ruleAndKey[1] = 0;
    int index = rateIndex.intern(ruleAndKey, 0);
    if (index == rates.size()) {
      rates.addZero(rule, source);
    }
    graph.rateIndices.add(index);
    graph.targets.add(batch.internSource(place, stateIndex));
  }

  private int rateIndex(int source, int rule, long key) {
    if (lastRate[rule] >= 0 && lastKey[rule] == key) {
      return lastRate[rule];
    }
    ruleAndKey[0] = rule;
    ruleAndKey[1] = key;
    int index = rateIndex.intern(ruleAndKey, 0);
    if (index == rates.size()) {
      rates.add(rule, source);
    }
    lastKey[rule] = key;
    lastRate[rule] = index;
    return index;
  }

  private int reach(int number, int cause) {
    return frontier == null ? admit(number, cause) : frontier.register(number, cause);
  }

  private int admit(int number, int cause) {
    if (number == graph.causes.size()) {
      if (number == maxStates) {
        throw tooManyStates(number, "");
      }
      graph.causes.add(cause);
    }
    return number;
  }
}
