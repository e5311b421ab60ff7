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

/** The states of one run: its transitions, where it starts, and where it is pruned. */
final class RunGraphBuilder {
  /** How far the initial probabilities may miss a sum of 1 without a warning. */
  private static final double SLIP = 1e-4;

  /** Rates mostly repeat. Where they do not, remembering more would only fill the memory. */
  private static final int MAX_REMEMBERED = 100_000;

  private static final int MAX_STATE_DIGITS = 9;

  final TransitionList list = new TransitionList();

  private final Span last;
  private final Set<Integer> pruned = new HashSet<>();
  private final Map<Integer, Rational> least = new LinkedHashMap<>();
  private final Map<Integer, Rational> most = new LinkedHashMap<>();
  private Span startPlace = new Span(0, 0);
  private Optional<SureRun.Start> stated = Optional.empty();
  private final Map<String, Integer> paces = new HashMap<>();
  private long pacesVersion;

  /** For a run whose last statement is the one given. */
  RunGraphBuilder(Span last) {
    this.last = last;
  }

  boolean endsAt(Span word) {
    return word.offset() == last.offset();
  }

  /** Reads {@code from, to = rate}. The version tells whether the constants have changed. */
  void transition(SureLexer words, SureEvaluator calculator, long version) {
    int first = words.place().offset();
    int from = state(words);
    words.require(",");
    int to = state(words);
    words.require("=");
    if (version != pacesVersion || paces.size() > MAX_REMEMBERED) {
      paces.clear();
      pacesVersion = version;
    }
    String written = words.rest();
    Integer pace = paces.get(written);
    if (pace == null) {
      pace = list.addPace(pace(words, calculator));
      words.requireEnd();
      paces.put(written, pace);
    }
    words.skipStatement();
    list.add(from, to, pace, words.since(first));
  }

  private static int state(SureLexer words) {
    Span place = words.place();
    if (!words.isNumber()) {
      throw words.missing("the number of a state");
    }
    Integer number = Ints.tryParse(words.take());
    if (number == null || place.length() > MAX_STATE_DIGITS) {
      throw new StatementException(
          Code.VALUE,
          place,
          "a state is a whole number of at most " + MAX_STATE_DIGITS + " digits");
    }
    return number;
  }

  private static TransitionTiming pace(SureLexer words, SureEvaluator calculator) {
    int first = words.place().offset();
    try {
      if (!words.takes("<")) {
        boolean isFast = words.takes("FAST");
        return calculator
            .expression()
            .map(rate -> TransitionTiming.exponential(rate, isFast))
            .orElseGet(TransitionTiming.Open::new);
      }
      Optional<Rational> mean = calculator.expression();
      words.require(",");
      Optional<Rational> deviation = calculator.expression();
      Optional<Rational> fraction =
          words.takes(",") ? calculator.expression() : Optional.of(Rational.ONE);
      words.require(">");
      return mean.isPresent() && deviation.isPresent() && fraction.isPresent()
          ? TransitionTiming.measured(mean.get(), deviation.get(), fraction.get())
          : new TransitionTiming.Open();
    } catch (EvaluationException fault) {
      throw new StatementException(Code.VALUE, words.since(first), fault.problem());
    }
  }

  /** Reads the rest of START, PRUNESTATES or INITIAL_PROBS. */
  void setting(String key, SureLexer words, Span head, SureEvaluator calculator) {
    if (key.startsWith("PRUNE")) {
      words.require("=");
      prunedStates(words);
      return;
    }
    least.clear();
    most.clear();
    startPlace = head;
    if (key.equals("START")) {
      words.require("=");
      calculator.expression().ifPresent(it -> startAt(it, words.since(head.offset())));
      stated = Optional.of(new SureRun.Start(true, onlyStart()));
    } else {
      initialProbabilities(words, calculator);
    }
  }

  private void startAt(Rational state, Span place) {
    long number = state.toWhole().orElse(-1);
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw new StatementException(
          Code.VALUE, place, "START is the number of a state, not " + state);
    }
    least.put((int) number, Rational.ONE);
    most.put((int) number, Rational.ONE);
  }

  /** Old versions of ASSIST wrote a bare 0 for none. */
  private void prunedStates(SureLexer words) {
    pruned.clear();
    if (words.takes("(")) {
      do {
        pruned.add(state(words));
      } while (words.takes(","));
      words.require(")");
    } else if (!words.takes("0")) {
      pruned.add(state(words));
    }
  }

  private void initialProbabilities(SureLexer words, SureEvaluator calculator) {
    words.require("(");
    do {
      int first = words.place().offset();
      int state = state(words);
      words.require(":");
      String closing = words.is("[") ? "]" : ")";
      boolean isPair = words.isAtPair() && (words.takes("(") || words.takes("["));
      Optional<Rational> low = calculator.expression();
      Optional<Rational> high = low;
      if (isPair) {
        words.require(",");
        high = calculator.expression();
        words.require(closing);
      }
      addStart(state, low.orElse(Rational.ZERO), high.orElse(Rational.ONE), words.since(first));
    } while (words.takes(","));
    words.require(")");
  }

  private void addStart(int state, Rational low, Rational high, Span place) {
    if (low.signum() < 0 || low.compareTo(high) > 0 || high.compareTo(Rational.ONE) > 0) {
      throw new StatementException(
          Code.VALUE,
          place,
          "a probability lies within 0..1, and of two bounds the lower comes first");
    }
    if (least.put(state, low) != null) {
      throw new StatementException(
          Code.DUPLICATE, place, "the state " + state + " has an initial probability already");
    }
    most.put(state, high);
  }

  /** The last START, or else what the graphs have made of the start. */
  SureRun.Start start() {
    return stated.orElseGet(() -> new SureRun.Start(false, onlyStart()));
  }

  private Optional<Integer> onlyStart() {
    return least.keySet().stream().findFirst().filter(unused -> least.size() == 1);
  }

  boolean isEmpty() {
    return list.size() == 0 && least.isEmpty();
  }

  /** One graph; or, where the start is given by bounds, one for the lower and one for the upper. */
  List<Graph> graphs(Consumer<Diagnostic> report) {
    if (least.isEmpty()) {
      startAt(Rational.of(guessStart(report)), startPlace);
    }
    for (int state : least.keySet()) {
      int known = list.stateCount();
      if (list.mention(state, startPlace) == known && known > 0) {
        report.accept(
            Diagnostic.warning(
                Code.DOUBTFUL_START,
                startPlace,
                "no transition names the state "
                    + state
                    + ", so to start there is to have failed"));
      }
    }
    if (sum(least) > 1 + SLIP || sum(most) < 1 - SLIP) {
      report.accept(
          Diagnostic.error(
              Code.VALUE,
              startPlace,
              "these probabilities add up to %s, and not to 1"
                  .formatted((float) (sum(most) < 1 ? sum(most) : sum(least)))));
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
    return Stream.of(least, most)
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
