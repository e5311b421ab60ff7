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
   * Beside its packed words: a state's cause, its row, and its share of the index as that grows.
   */
  private static final int BYTES_PER_STATE = 36;

  private static final int BYTES_PER_TRANSITION = 8;
  private static final int BYTES_PER_RATE = 80;

  /** The part of the memory that a graph may fill. One for a solver leaves it room to work. */
  private static final double FULL_GRAPH_SHARE = 0.75;

  private static final double MERGED_GRAPH_SHARE = 0.3;

  private static final double PAUSED_GRAPH_SHARE = 0.1;

  private final CompiledRules program;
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
  private final Deque<ExpansionBatch> spare = new ArrayDeque<>();

  /** If there is one, the targets are its numbers, and another decides which become states. */
  private final @Nullable Frontier fringe;

  private int queueHead;

  /**
   * Begins with the start states. Of the states that a symmetry makes alike, it keeps the sorted
   * one.
   */
  public Explorer(RuleModel model, Symmetry symmetry, ExploreOptions options, RunContext context) {
    this(model, symmetry, options, false, context);
  }

  Explorer(
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      boolean hasFringe,
      RunContext context) {
    program = new CompiledRules(model);
    this.context = context;
    this.options = options;
    maxStates = hasFringe ? KeyIndex.CAPACITY : options.mostStates();
    batchSize = ExpansionBatch.sizeFor(program);
    graph = new GraphStorage(program.layout, symmetry, new DeferredFaults());
    fringe = hasFringe ? new Frontier(program.layout) : null;
    stateIndex = fringe == null ? new KeyIndex(graph.states) : fringe.index;
    rates = new RateTable(model, graph);
    lastKey = new long[model.rules().size()];
    lastRate = new int[lastKey.length];
    Arrays.fill(lastRate, -1);
    for (StartState start : model.starts()) {
      long[] state = start.toArray();
      int seen = reach(stateIndex.intern(program.layout.pack(state), 0), program.cause(state));
      if (fringe != null) {
        admitSeen(seen);
      }
    }
  }

  /**
   * The states that the model can reach, and the transitions among them.
   *
   * @throws ModelException at the first state in which an expression has no usable value
   * @throws LimitException if there are more states than allowed
   * @throws CancellationException if the context asks for it
   */
  public static StateGraph explore(RuleModel model, ExploreOptions options, RunContext context) {
    return new Explorer(model, Symmetry.NONE, options, context).finish();
  }

  /** Goes on to the end. Throws as {@link #explore} does. */
  public StateGraph finish() {
    advance(() -> false);
    return new StateGraph(program.model, graph, rates);
  }

  public int stateCount() {
    return graph.states.size();
  }

  /**
   * Goes on until it should pause, and tells whether it came to the end. Throws as {@link #explore}
   * does.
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
                  spare.isEmpty()
                      ? new ExpansionBatch(program, graph.symmetry, batchSize)
                      : spare.pop()));
        }
        ExpansionBatch batch = pipeline.next();
        merge(batch);
        spare.push(batch);
        if (fringe == null && !fits(0)) {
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

  Frontier fringe() {
    return requireNonNull(fringe);
  }

  /** As it stands, and still growing. */
  GraphStorage structure() {
    return graph;
  }

  RateTable rates() {
    return rates;
  }

  /** Makes a state of a destination in the fringe. */
  void admitSeen(int seen) {
    graph.states.addFrom(fringe().keys, seen);
    fringe().numbers.set(seen, admit(stateCount() - 1, fringe().causes.get(seen)));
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

  /** Whether the memory holds the graph, and so much more. */
  boolean fits(double moreBytes) {
    double share = options.mergeDeaths() ? MERGED_GRAPH_SHARE : FULL_GRAPH_SHARE;
    return options.maxStates().isPresent() || moreBytes + bytes() <= share * options.memory();
  }

  /** Whether the graph so far leaves the memory to another search, and to a solver for that. */
  public boolean isSmall() {
    return bytes() <= PAUSED_GRAPH_SHARE * options.memory();
  }

  /** What the graph so far takes. */
  double bytes() {
    return (BYTES_PER_STATE + (double) Long.BYTES * program.layout.words()) * graph.states.size()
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
      if (graph.targets.size() == before && program.model.deadEndsFail()) {
        graph.causes.set(number, program.model.deadEndCause());
      }
    }

    context.checkpoint(RunContext.Phase.EXPLORING, graph.states.size(), 0);
  }

  /** {@code place} is that of the firing's state in the batch. */
  private void addTransition(int place, ExpansionBatch batch, int firing) {
    int source = batch.number(place);
    int cause = batch.cause(firing);
    if (cause == ExpansionBatch.FAULTY) {
      defer(batch.fault(firing), place, batch, batch.rule(firing));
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
    if (rates.isFaulty(rate)) {
      defer(rates.fault(rate, source), place, batch, batch.rule(firing));
      return;
    }
    graph.rateIndices.add(rate);
    boolean merged = options.mergeDeaths() && cause != Graph.ALIVE;
    graph.targets.add(merged ? ~cause : reach(batch.internDestination(firing, stateIndex), cause));
  }

  /** Throws the fault at once unless a rate of 0 may excuse it. */
  private void defer(ModelException fault, int place, ExpansionBatch batch, int rule) {
    int source = batch.number(place);
    if (program.hasZeroRate(rule, graph.state(source))) {
      graph.faults.addExcused(fault);
    } else if (rates.hasZero()) {
      graph.faults.add(source, fault);
    } else {
      throw fault;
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
    return fringe == null ? admit(number, cause) : fringe.note(number, cause);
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
