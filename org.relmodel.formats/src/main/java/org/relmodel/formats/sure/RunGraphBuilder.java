package org.relmodel.formats.sure;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.ListedGraph;
import org.relmodel.engine.graph.TransitionList;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;

/** Builds the graph of one run from its transitions, its initial states and its pruned states. */
final class RunGraphBuilder {
  /** How far the initial probabilities may miss a sum of 1 without an error. */
  private static final double SUM_TOLERANCE = 1e-4;

  /**
   * Timings are cached by their text, since most rates repeat. Where they do not, a larger cache
   * would only waste memory.
   */
  private static final int MAX_CACHED_TIMINGS = 100_000;

  private static final int MAX_STATE_DIGITS = 9;

  final TransitionList list = new TransitionList();

  private final Span last;
  private final Set<Integer> pruned = new HashSet<>();
  private final Map<Integer, Rational> lowerStart = new LinkedHashMap<>();
  private final Map<Integer, Rational> upperStart = new LinkedHashMap<>();
  private Span startPlace = new Span(0, 0);
  private Optional<SureRun.Start> stated = Optional.empty();
  private final Map<String, Integer> timings = new HashMap<>();
  private long timingsVersion;

  /** For a run whose last statement is the one given. */
  RunGraphBuilder(Span last) {
    this.last = last;
  }

  boolean endsAt(Span word) {
    return word.offset() == last.offset();
  }

  /** Reads {@code from, to = rate}. The version tells whether the constants have changed. */
  void transition(SureLexer lexer, SureEvaluator evaluator, long version) {
    int first = lexer.place().offset();
    int from = state(lexer);
    lexer.require(",");
    int to = state(lexer);
    lexer.require("=");
    if (version != timingsVersion || timings.size() > MAX_CACHED_TIMINGS) {
      timings.clear();
      timingsVersion = version;
    }
    String written = lexer.rest();
    Integer timing = timings.get(written);
    if (timing == null) {
      timing = list.addTiming(timing(lexer, evaluator));
      lexer.requireEnd();
      timings.put(written, timing);
    }
    lexer.skipStatement();
    list.add(from, to, timing, lexer.since(first));
  }

  private static int state(SureLexer lexer) {
    Span place = lexer.place();
    if (!lexer.isNumber()) {
      throw lexer.missing("the number of a state");
    }
    Integer number = Ints.tryParse(lexer.take());
    if (number == null || place.length() > MAX_STATE_DIGITS) {
      throw new StatementException(
          Code.VALUE,
          place,
          "a state is a whole number of at most " + MAX_STATE_DIGITS + " digits");
    }
    return number;
  }

  private static TransitionTiming timing(SureLexer lexer, SureEvaluator evaluator) {
    int first = lexer.place().offset();
    try {
      if (!lexer.accept("<")) {
        boolean isFast = lexer.accept("FAST");
        return evaluator
            .expression()
            .map(rate -> TransitionTiming.exponential(rate, isFast))
            .orElseGet(TransitionTiming.Open::new);
      }
      Optional<Rational> mean = evaluator.expression();
      lexer.require(",");
      Optional<Rational> deviation = evaluator.expression();
      Optional<Rational> fraction =
          lexer.accept(",") ? evaluator.expression() : Optional.of(Rational.ONE);
      lexer.require(">");
      return mean.isPresent() && deviation.isPresent() && fraction.isPresent()
          ? TransitionTiming.measured(mean.get(), deviation.get(), fraction.get())
          : new TransitionTiming.Open();
    } catch (EvaluationException fault) {
      throw new StatementException(Code.VALUE, lexer.since(first), fault.problem());
    }
  }

  /** Reads the rest of START, PRUNESTATES or INITIAL_PROBS. */
  void setting(String key, SureLexer lexer, Span head, SureEvaluator evaluator) {
    if (key.startsWith("PRUNE")) {
      lexer.require("=");
      prunedStates(lexer);
      return;
    }
    lowerStart.clear();
    upperStart.clear();
    startPlace = head;
    if (key.equals("START")) {
      lexer.require("=");
      evaluator.expression().ifPresent(it -> startAt(it, lexer.since(head.offset())));
      stated = Optional.of(new SureRun.Start(true, onlyStart()));
    } else {
      initialProbabilities(lexer, evaluator);
    }
  }

  private void startAt(Rational state, Span place) {
    long number = state.toWhole().orElse(-1);
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw new StatementException(
          Code.VALUE, place, "START is the number of a state, not " + state);
    }
    lowerStart.put((int) number, Rational.ONE);
    upperStart.put((int) number, Rational.ONE);
  }

  /** Old versions of ASSIST wrote a bare 0 for none. */
  private void prunedStates(SureLexer lexer) {
    pruned.clear();
    if (lexer.accept("(")) {
      do {
        pruned.add(state(lexer));
      } while (lexer.accept(","));
      lexer.require(")");
    } else if (!lexer.accept("0")) {
      pruned.add(state(lexer));
    }
  }

  private void initialProbabilities(SureLexer lexer, SureEvaluator evaluator) {
    lexer.require("(");
    do {
      int first = lexer.place().offset();
      int state = state(lexer);
      lexer.require(":");
      String closing = lexer.is("[") ? "]" : ")";
      boolean isPair = lexer.isAtPair() && (lexer.accept("(") || lexer.accept("["));
      Optional<Rational> low = evaluator.expression();
      Optional<Rational> high = low;
      if (isPair) {
        lexer.require(",");
        high = evaluator.expression();
        lexer.require(closing);
      }
      addStart(state, low.orElse(Rational.ZERO), high.orElse(Rational.ONE), lexer.since(first));
    } while (lexer.accept(","));
    lexer.require(")");
  }

  private void addStart(int state, Rational low, Rational high, Span place) {
    if (low.signum() < 0 || low.compareTo(high) > 0 || high.compareTo(Rational.ONE) > 0) {
      throw new StatementException(
          Code.VALUE,
          place,
          "a probability lies within 0..1, and of two bounds the lower comes first");
    }
    if (lowerStart.put(state, low) != null) {
      throw new StatementException(
          Code.DUPLICATE, place, "the state " + state + " has an initial probability already");
    }
    upperStart.put(state, high);
  }

  /** The last START, or else the start that {@link #graphs} has determined. */
  SureRun.Start start() {
    return stated.orElseGet(() -> new SureRun.Start(false, onlyStart()));
  }

  private Optional<Integer> onlyStart() {
    return lowerStart.keySet().stream().findFirst().filter(unused -> lowerStart.size() == 1);
  }

  boolean isEmpty() {
    return list.size() == 0 && lowerStart.isEmpty();
  }

  /** One graph; or, where the start is given by bounds, one for the lower and one for the upper. */
  List<Graph> graphs(Consumer<Diagnostic> report) {
    if (lowerStart.isEmpty()) {
      startAt(Rational.of(guessStart(report)), startPlace);
    }
    for (int state : lowerStart.keySet()) {
      int known = list.stateCount();
      if (list.addState(state, startPlace) == known && known > 0) {
        report.accept(
            Diagnostic.warning(
                Code.DOUBTFUL_START,
                startPlace,
                "no transition names the state "
                    + state
                    + ", so to start there is to have failed"));
      }
    }
    if (sum(lowerStart) > 1 + SUM_TOLERANCE || sum(upperStart) < 1 - SUM_TOLERANCE) {
      report.accept(
          Diagnostic.error(
              Code.VALUE,
              startPlace,
              "these probabilities add up to %s, and not to 1"
                  .formatted((float) (sum(upperStart) < 1 ? sum(upperStart) : sum(lowerStart)))));
    }
    IntStream.range(0, pruned.isEmpty() ? 0 : list.size())
        .filter(at -> pruned.contains(list.sourceNumber(at)))
        .findFirst()
        .ifPresent(
            at ->
                report.accept(
                    Diagnostic.warning(
                        Code.NO_EFFECT,
                        list.place(at),
                        "this leaves one of the PRUNESTATES, so that state is not pruned")));
    return Stream.of(lowerStart, upperStart)
        .distinct()
        .<Graph>map(starts -> new ListedGraph(list, starts, pruned))
        .toList();
  }

  private static double sum(Map<Integer, Rational> chances) {
    return chances.values().stream().mapToDouble(Rational::doubleValue).sum();
  }

  private int guessStart(Consumer<Diagnostic> report) {
    int[] origins = list.origins().sorted().toArray();
    int guess = origins.length > 0 ? origins[0] : list.states().findFirst().orElseThrow();
    if (origins.length > 1 || (origins.length == 0 && list.states().anyMatch(it -> it < guess))) {
      String why =
          origins.length > 1
              ? "nothing leads to " + Prose.count(origins.length, "state")
              : "something leads to every state";
      report.accept(
          Diagnostic.warning(
              Code.DOUBTFUL_START,
              list.place(0),
              "%s, so the start is taken to be %s; write START = %2$s; to be sure"
                  .formatted(why, guess)));
    }
    return guess;
  }
}
