package org.relmodel.engine.explore;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.LimitException.Limit;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;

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

  private final Program program;
  private final ExploreOptions options;
  private final int maxStates;
  private final int batchSize;
  private final Monitor monitor;
  private final Structure graph;
  private final KeyIndex stateIndex;
  private final KeyIndex rateIndex = new KeyIndex(new KeyList(2));
  private final long[] ruleAndKey = new long[2];
  private final RateTable rates;

  /** For each rule, its latest rate key and that key's index: most firings repeat them. */
  private final long[] lastKey;

  private final int[] lastRate;
  private int queueHead;

  private Explorer(RuleModel model, ExploreOptions options, Monitor monitor) {
    program = new Program(model);
    this.monitor = monitor;
    this.options = options;
    maxStates = Math.min(options.maxStates().orElse(options.affordable()), KeyIndex.CAPACITY);
    batchSize = Batch.sizeFor(program);
    graph = new Structure(program.layout);
    stateIndex = new KeyIndex(graph.states);
    rates = new RateTable(model, graph);
    lastKey = new long[model.rules().size()];
    lastRate = new int[lastKey.length];
    Arrays.fill(lastRate, -1);
  }

  /**
   * The states that the model can reach, and the transitions among them.
   *
   * @throws ModelException at the first state in which an expression has no usable value
   * @throws LimitException if there are more states than allowed
   * @throws CancellationException if the monitor asks for it
   */
  public static StateGraph explore(RuleModel model, ExploreOptions options, Monitor monitor) {
    return new Explorer(model, options, monitor).run();
  }

  private StateGraph run() {
    for (StartState start : program.model.starts()) {
      long[] state = start.toArray();
      admit(stateIndex.intern(program.layout.pack(state), 0), program.cause(state));
    }
    Deque<Batch> spare = new ArrayDeque<>();
    try (Pipeline pipeline = new Pipeline(options.threads())) {
      while (queueHead < graph.states.size() || !pipeline.isEmpty()) {
        // A batch that cannot be filled waits for the states that those before it will find.
        while (pipeline.isEmpty()
            || (pipeline.hasRoom() && graph.states.size() - queueHead >= batchSize)) {
          pipeline.add(fill(spare.isEmpty() ? new Batch(program, batchSize) : spare.pop()));
        }
        Batch batch = pipeline.next();
        merge(batch);
        spare.push(batch);
        checkMemory();
      }
    }
    graph.beginRowsThrough(graph.states.size());
    return new StateGraph(program.model, graph, rates);
  }

  private Batch fill(Batch batch) {
    batch.clear();
    for (; queueHead < graph.states.size() && !batch.isFull(); queueHead++) {
      if (graph.causes.get(queueHead) == Graph.ALIVE) {
        batch.add(queueHead, graph.states);
      }
    }
    return batch;
  }

  private void checkMemory() {
    double bytes =
        (BYTES_PER_STATE + (double) Long.BYTES * program.layout.words()) * graph.states.size()
            + (double) BYTES_PER_TRANSITION * graph.targets.size()
            + (double) BYTES_PER_RATE * rates.size();
    double share = options.mergeDeaths() ? MERGED_GRAPH_SHARE : FULL_GRAPH_SHARE;
    if (options.maxStates().isEmpty() && bytes > share * options.memory()) {
      throw tooManyStates(graph.states.size(), ", which is about what the memory holds");
    }
  }

  private static LimitException tooManyStates(int count, String remark) {
    return new LimitException(
        Limit.STATES,
        String.format(Locale.ROOT, "the model has more than %,d states%s", count, remark));
  }

  private void merge(Batch batch) {
    batch.prefetchDestinations(stateIndex);
    int firing = 0;
    for (int source = 0; source < batch.expanded(); source++) {
      int number = batch.number(source);
      graph.beginRowsThrough(number);
      int before = graph.targets.size();
      for (; firing < batch.firingsEnd(source); firing++) {
        addTransition(number, batch, firing);
      }
      if (graph.targets.size() == before && program.model.deadEndsFail()) {
        graph.causes.set(number, program.model.deadEndCause());
      }
    }
    batch.throwFault();
    monitor.checkpoint(Monitor.Phase.EXPLORING, graph.states.size(), 0);
  }

  private void addTransition(int source, Batch batch, int firing) {
    int cause = batch.cause(firing);
    if (cause == Batch.DROPPED) {
      graph.dropped.merge(batch.rule(firing), new Occurrences(1, source), Occurrences::plus);
      return;
    }
    if (graph.targets.size() == Integer.MAX_VALUE) {
      throw new LimitException(Limit.MEMORY, "the model has more than two billion transitions");
    }
    graph.rateIndices.add(rateIndex(source, batch.rule(firing), batch.rateKey(firing)));
    boolean merged = options.mergeDeaths() && cause != Graph.ALIVE;
    graph.targets.add(merged ? ~cause : admit(batch.internDestination(firing, stateIndex), cause));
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
