package org.relmodel.engine.explore;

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
  /** Beside its packed words: a state's share of the index, and a dozen transitions. */
  private static final int BYTES_PER_STATE = 128;

  private final Program program;
  private final boolean mergeDeaths;
  private final int maxStates;
  private final Monitor monitor;
  private final Structure graph;
  private final KeyIndex stateIndex;
  private final KeyIndex rateIndex = new KeyIndex(new KeyList(2));
  private final long[] ruleAndKey = new long[2];
  private final RateTable rates;
  private int queueHead;

  private Explorer(RuleModel model, ExploreOptions options, Monitor monitor) {
    program = new Program(model);
    this.monitor = monitor;
    mergeDeaths = options.mergeDeaths();
    long fitting =
        Runtime.getRuntime().maxMemory()
            / (BYTES_PER_STATE + (long) Long.BYTES * program.layout.words());
    int allowed = options.maxStates().orElse((int) Math.min(fitting, Integer.MAX_VALUE));
    maxStates = Math.min(allowed, KeyIndex.CAPACITY);
    graph = new Structure(program.layout);
    stateIndex = new KeyIndex(graph.states);
    rates = new RateTable(model);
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
    Batch batch = new Batch(program);
    while (queueHead < graph.states.size()) {
      fill(batch);
      batch.expand();
      merge(batch);
    }
    graph.beginRowsThrough(graph.states.size());
    return new StateGraph(program.model, graph, rates);
  }

  private void fill(Batch batch) {
    batch.clear();
    for (; queueHead < graph.states.size() && !batch.isFull(); queueHead++) {
      if (graph.causes.get(queueHead) == StateGraph.ALIVE) {
        batch.add(queueHead, graph.states);
      }
    }
  }

  private void merge(Batch batch) {
    int firing = 0;
    for (int source = 0; source < batch.expanded(); source++) {
      int number = batch.number(source);
      graph.beginRowsThrough(number);
      int before = graph.targets.size();
      for (; firing < batch.firingsEnd(source); firing++) {
        addTransition(number, batch, firing);
      }
      if (graph.targets.size() == before) {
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
    boolean merged = mergeDeaths && cause != StateGraph.ALIVE;
    graph.targets.add(merged ? ~cause : admit(batch.internDestination(firing, stateIndex), cause));
  }

  private int rateIndex(int source, int rule, long key) {
    ruleAndKey[0] = rule;
    ruleAndKey[1] = key;
    int index = rateIndex.intern(ruleAndKey, 0);
    if (index == rates.size()) {
      rates.add(rule, graph.state(source));
    }
    return index;
  }

  private int admit(int number, int cause) {
    if (number == graph.causes.size()) {
      if (number == maxStates) {
        throw new LimitException(
            Limit.STATES, String.format(Locale.ROOT, "the model has more than %,d states", number));
      }
      graph.causes.add(cause);
    }
    return number;
  }
}
