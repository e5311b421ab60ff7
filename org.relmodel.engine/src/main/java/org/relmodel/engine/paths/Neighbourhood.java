package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.Graph;
import org.relmodel.engine.explore.Key;
import org.relmodel.engine.explore.ListedGraph;
import org.relmodel.engine.explore.Pace;
import org.relmodel.engine.explore.Stepper;
import org.relmodel.engine.explore.TransitionList;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;

/**
 * The likeliest states of a model that is too large for a graph. Whatever leaves them comes to
 * rest.
 */
public final class Neighbourhood implements Terrain {
  /** In rules tested and slots stored: about half a second. */
  private static final long MOST_WORK = 20_000_000;

  private static final int MOST_FIRINGS = 500_000;
  private static final Pace RESTING = new Pace.Hazard(DD.ONE, 1, false);

  private record Lead(double chance, long order, int source, Stepper.Firing firing) {}

  private final RuleModel model;
  private final Stepper stepper;
  private final double horizon;
  private final Map<Key, Integer> numbers = new HashMap<>();
  private final List<long[]> states = new ArrayList<>();
  private final List<List<Stepper.Firing>> rows = new ArrayList<>();
  private final Queue<Lead> leads =
      new PriorityQueue<>(
          Comparator.comparingDouble((Lead it) -> -it.chance).thenComparingLong(Lead::order));
  private final Graph graph;
  private long firings;

  /**
   * For a model in which a state may rest. Throws {@link ModelException} at a fault of the model.
   */
  public Neighbourhood(RuleModel model, double horizon, Monitor monitor) {
    this.model = model;
    this.horizon = horizon;
    stepper = new Stepper(model);
    model.starts().forEach(it -> takeIn(it.toArray(), it.probability().doubleValue()));
    long mostStates = MOST_WORK / (1 + model.rules().size() + model.slots().size());
    while (!leads.isEmpty() && states.size() < mostStates && firings < MOST_FIRINGS) {
      monitor.checkCancelled();
      Lead lead = leads.remove();
      long[] state = lead.firing.destination(states.get(lead.source));
      if (!numbers.containsKey(new Key(state))) {
        takeIn(state, lead.chance);
      }
    }
    leads.clear();
    graph = listed(monitor);
  }

  private void takeIn(long[] state, double chance) {
    List<Stepper.Firing> row =
        stepper.cause(state) != Graph.ALIVE
            ? List.of()
            : stepper.from(state).stream()
                .filter(it -> it.cause != Stepper.DROPPED && it.pace.isPossible())
                .toList();
    double[] speeds = row.stream().mapToDouble(it -> Speeds.of(it.pace, horizon)).toArray();
    double total = Speeds.DEADLINE + Arrays.stream(speeds).sum();
    for (int at = 0; at < speeds.length; at++) {
      if (row.get(at).cause == Graph.ALIVE) {
        leads.add(new Lead(chance * speeds[at] / total, firings + at, states.size(), row.get(at)));
      }
    }
    firings += speeds.length;
    numbers.put(new Key(state), states.size());
    states.add(state);
    rows.add(row);
  }

  /** After the states come one for all that is left out, and one for all deaths. */
  private Graph listed(Monitor monitor) {
    TransitionList list = new TransitionList();
    int elsewhere = states.size();
    IntStream.rangeClosed(0, elsewhere + 1).forEach(state -> list.mention(state, model.span()));
    int resting = list.addPace(RESTING);
    for (int state = 0; state < elsewhere; state++) {
      monitor.checkCancelled();
      for (Stepper.Firing firing : rows.get(state)) {
        int target =
            firing.cause == Graph.ALIVE
                ? numbers.getOrDefault(new Key(firing.destination(states.get(state))), elsewhere)
                : elsewhere + 1;
        list.add(state, target, list.addPace(firing.pace), model.rules().get(firing.rule).span());
      }
      if (rows.get(state).isEmpty() && death(state).isEmpty()) {
        list.add(state, state, resting, model.span());
      }
    }
    list.add(elsewhere, elsewhere, resting, model.span());
    Map<Integer, Rational> starts = new LinkedHashMap<>();
    model.starts().forEach(it -> starts.put(starts.size(), it.probability()));
    return new ListedGraph(list, starts, Set.of());
  }

  @Override
  public List<String> names() {
    return model.slots().stream().map(Slot::name).toList();
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public long[] state(int state) {
    return states.get(state);
  }

  @Override
  public long[] destination(int source, int transition) {
    return firing(source, transition).destination(states.get(source));
  }

  @Override
  public OptionalInt rule(int source, int transition) {
    return OptionalInt.of(firing(source, transition).rule);
  }

  @Override
  public Optional<Cause> end(int source, int transition) {
    return graph.isDead(graph.target(transition))
        ? cause(firing(source, transition).cause)
        : Optional.empty();
  }

  @Override
  public Optional<Cause> death(int state) {
    return cause(stepper.cause(states.get(state)));
  }

  @Override
  public boolean isWhole() {
    return false;
  }

  private Stepper.Firing firing(int source, int transition) {
    return rows.get(source).get(transition - graph.firstTransition(source));
  }

  private Optional<Cause> cause(int index) {
    return index == Graph.ALIVE ? Optional.empty() : Optional.of(model.causes().get(index));
  }
}
