package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.simulation.rules.Move;

/**
 * Finds the lags of each rule: how long after it fires the later events come, wherever the delays
 * in between vary little beside the mission time.
 *
 * <p>A search from each transition of a surrogate follows the clocks that the transition starts,
 * those that they start in turn, and whatever ends a short state. It does not check that the events
 * can come in that order, since a needless lag costs only some missions.
 */
public final class DelayChains {
  /**
   * A spread of at least this fraction of the mission time needs no window: the guide resolves it.
   */
  private static final double MAX_SPREAD = 1.0 / 64;

  /** The most lags that are kept for one rule. */
  private static final int MAX_LAGS = 32;

  private static final int MAX_NODES_IN_A_SEARCH = 100;
  private static final int MAX_WORK = 300_000;

  /** In the search, a transition with a slow rate costs as much as a chain of this many delays. */
  private static final int COST_OF_A_SLOW_RATE = 8;

  /**
   * A state that a search has come to.
   *
   * @param entry when it is entered; null if that does not follow from the first transition
   * @param ends when each clock ends whose start does follow from it, by rule
   */
  private record Node(int stateId, @Nullable Lag entry, Map<Integer, Lag> ends) {}

  private record Candidate(Node node, int cost) {}

  private final boolean hasClocks;
  private final double horizon;
  private final Map<Integer, List<Lag>> lags = new HashMap<>();
  private final Map<Integer, Double> periods = new HashMap<>();

  /** No lags are sought in a model that has no clock for other events to be timed against. */
  DelayChains(RuleModel model, double horizon) {
    hasClocks = model.rules().stream().anyMatch(it -> it.timing() instanceof Timing.Drawn);
    this.horizon = horizon;
  }

  /** The lags of a rule of the whole model. */
  public List<Lag> of(int rule) {
    return lags.getOrDefault(rule, List.of());
  }

  /** A fixed time after which a rule may fire again, so that its lags repeat; or infinity. */
  public double period(int rule) {
    return periods.getOrDefault(rule, Double.POSITIVE_INFINITY);
  }

  public boolean isEmpty() {
    return lags.isEmpty();
  }

  public boolean isSharp(double spread) {
    return spread < MAX_SPREAD * horizon;
  }

  /** Adds the lags of one surrogate, from its likeliest states on. */
  void add(List<SurrogateChain.Row> rows, IntUnaryOperator ruleInModel) {
    if (hasClocks) {
      new Search(rows, ruleInModel).run();
    }
  }

  private final class Search {
    private final List<SurrogateChain.Row> rows;
    private final IntUnaryOperator ruleInModel;
    private final Map<Integer, List<Move>> moves = new HashMap<>();
    private final Set<Node> known = new HashSet<>();
    private final Queue<Candidate> open =
        new PriorityQueue<>(Comparator.comparingInt(Candidate::cost));
    private int firstRule;
    private int work;

    Search(List<SurrogateChain.Row> rows, IntUnaryOperator ruleInModel) {
      this.rows = rows;
      this.ruleInModel = ruleInModel;
    }

    void run() {
      for (int stateId = 0; stateId < rows.size() && work < MAX_WORK; stateId++) {
        for (int at = 0; at < movesAt(stateId).size(); at++) {
          firstRule = ruleOf(movesAt(stateId).get(at));
          known.clear();
          open.clear();
          follow(new Node(stateId, null, Map.of()), at, Lag.NONE, 0);
          for (int left = MAX_NODES_IN_A_SEARCH; left > 0 && !open.isEmpty(); left--) {
            expand(open.remove());
          }
        }
      }
    }

    private List<Move> movesAt(int stateId) {
      return moves.computeIfAbsent(
          stateId, unused -> rows.get(stateId).firings().stream().map(Move::new).toList());
    }

    private int ruleOf(Move move) {
      return ruleInModel.applyAsInt(move.firing.rule);
    }

    private void expand(Candidate candidate) {
      Node node = candidate.node;
      List<Move> outgoing = movesAt(node.stateId);
      // About the mean time in the state, if all its clocks started on entry.
      double sojourn = 1 / outgoing.stream().mapToDouble(it -> 1 / it.distribution.mean()).sum();
      Lag exit = node.entry == null ? null : node.entry.plusAbout(sojourn);
      for (int at = 0; at < outgoing.size(); at++) {
        Move move = outgoing.get(at);
        boolean isSlow = move.origin == Move.Origin.MISSION && move.rate() * sojourn < 0.1;
        int cost = candidate.cost + (isSlow ? COST_OF_A_SLOW_RATE : 1);
        Lag own = move.origin == Move.Origin.ENTRY ? exit : node.ends.get(move.firing.rule);
        if (own != null && isSharp(own)) {
          keep(own, move);
          follow(node, at, own, cost);
        } else {
          // A rate that the chain did not start still has a known time, if the state is short.
          boolean isTimed = move.origin == Move.Origin.MISSION && exit != null && isSharp(exit);
          follow(node, at, isTimed ? exit : null, cost);
        }
      }
    }

    private boolean isSharp(Lag lag) {
      return lag.center() <= horizon && DelayChains.this.isSharp(lag.spread());
    }

    private void keep(Lag lag, Move last) {
      if (ruleOf(last) == firstRule && lag.isFixed() && lag.center() > 0) {
        periods.putIfAbsent(firstRule, lag.center());
      }
      List<Lag> kept = lags.computeIfAbsent(firstRule, unused -> new ArrayList<>());
      if (kept.size() < MAX_LAGS
          && kept.stream().noneMatch(it -> lag.follows(it, period(firstRule)))) {
        kept.add(lag);
      }
    }

    private void follow(Node from, int firing, @Nullable Lag time, int cost) {
      SurrogateChain.Row row = rows.get(from.stateId);
      int target = row.targets()[firing];
      work++;
      if (target == SurrogateStates.UNKNOWN) {
        return;
      }
      BitSet running = SurrogateStates.stillRunning(row.firings(), row.firings().get(firing));
      // A transition with a rate is memoryless, so it counts as still running even if it has just
      // fired.
      movesAt(from.stateId).stream()
          .filter(it -> it.origin == Move.Origin.MISSION)
          .forEach(it -> running.set(it.firing.rule));
      Map<Integer, Lag> ends = new HashMap<>();
      for (Move next : movesAt(target)) {
        int rule = next.firing.rule;
        if (running.get(rule) && from.ends.containsKey(rule)) {
          ends.put(rule, from.ends.get(rule));
        } else if (!running.get(rule)
            && time != null
            && (next.origin == Move.Origin.ENABLING || next.rate() > 0)) {
          time.plus(ruleOf(next), next).filter(this::isSharp).ifPresent(end -> ends.put(rule, end));
        }
      }
      Node node = new Node(target, time, ends);
      if ((time != null || !ends.isEmpty()) && known.add(node)) {
        open.add(new Candidate(node, cost));
      }
    }
  }
}
