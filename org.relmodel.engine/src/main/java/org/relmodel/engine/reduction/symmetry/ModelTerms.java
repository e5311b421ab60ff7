package org.relmodel.engine.reduction.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/**
 * A model's start states, death conditions and rules, as normalised {@link Terms}. An exchange of
 * members that maps this multiset of terms onto itself is a symmetry.
 */
final class ModelTerms {
  /**
   * One term of the model.
   *
   * @param place where it was written; empty for the start states
   * @param isImplied whether it only says which of several deaths comes first after a rule
   */
  record Clause(Terms.Term term, Optional<Span> place, boolean isImplied) {}

  private enum Operator {
    GUARDS,
    UPDATES,
    ORDERED_UPDATES,
    ASSIGN,
    PICK,
    CAUSES
  }

  private record Run(Cause cause) {}

  final Terms terms = new Terms();
  private final RuleModel model;
  private final List<Terms.Term> deaths;

  /**
   * The cause of each death condition. The passes of one DEATHIF count as one cause, so they may
   * change places.
   */
  private final List<Cause> causes;

  private final Map<Terms.Term, Integer> counts = new HashMap<>();
  private final Map<Integer, List<Clause>> bySlot = new HashMap<>();

  ModelTerms(RuleModel model, RunContext context) {
    this.model = model;
    deaths = model.deaths().stream().map(it -> terms.of(it.condition().expr())).toList();
    causes = model.deaths().stream().map(it -> model.causes().get(it.cause()).whole()).toList();
    for (int slot = 0; slot < model.slots().size(); slot++) {
      add(startOf(slot), Optional.empty(), false);
    }
    for (int at = 0; at < deaths.size(); at++) {
      add(
          terms.sequence(causes.get(at), List.of(deaths.get(at))),
          Optional.of(causes.get(at).span()),
          false);
    }
    for (Rule rule : model.rules()) {
      context.checkCancelled();
      add(rule);
    }
  }

  private void add(Terms.Term term, Optional<Span> place, boolean isImplied) {
    if (counts.merge(term, 1, Integer::sum) == 1) {
      Clause clause = new Clause(term, place, isImplied);
      term.slots.stream()
          .forEach(slot -> bySlot.computeIfAbsent(slot, unused -> new ArrayList<>()).add(clause));
    }
  }

  private Terms.Term startOf(int slot) {
    return terms.sequence(
        List.of(
            model.slots().get(slot).range(),
            model.starts().stream().map(it -> it.values().get(slot)).toList()),
        List.of(terms.slot(slot)));
  }

  private void add(Rule rule) {
    BitSet written = new BitSet();
    List<Terms.Term> parts = new ArrayList<>();
    parts.add(
        terms.bag(Operator.GUARDS, rule.guards().stream().map(it -> terms.of(it.expr())).toList()));
    parts.add(updates(rule, written));
    rule.timing().parameters().forEach(it -> parts.add(terms.of(it)));
    Terms.Term term =
        terms.sequence(List.of(rule.span(), rule.timing().accept(new TimingKey())), parts);
    add(term, Optional.of(rule.span()), false);
    add(firstDeaths(term, written), Optional.of(rule.span()), true);
  }

  /**
   * What two timings must share, besides their parameters, to be alike. An open or a drawn timing
   * may differ in each pass of a loop, so it gets a key that no other rule has.
   */
  private final class TimingKey implements Timing.Visitor<Object> {
    @Override
    public Object exponential(Timing.Exponential exponential) {
      return exponential.fast();
    }

    @Override
    public Object weibull(Timing.Weibull weibull) {
      return weibull.shape();
    }

    @Override
    public Object moments(Timing.Moments moments) {
      return Timing.Moments.class;
    }

    @Override
    public Object drawn(Timing.Drawn drawn) {
      return counts.size();
    }

    @Override
    public Object open(Timing.Open open) {
      return counts.size();
    }
  }

  /**
   * The term of a rule's updates. A subscript that depends on the state fixes the position of every
   * element that it can select.
   */
  private Terms.Term updates(Rule rule, BitSet written) {
    List<Terms.Term> updates = new ArrayList<>();
    boolean commute = true;
    for (Update update : rule.updates()) {
      Interval range = IntervalAnalysis.of(update.slot()).orElseThrow();
      List<Terms.Term> picked =
          LongStream.rangeClosed(range.low(), range.high())
              .mapToObj(it -> terms.slot((int) it))
              .toList();
      Terms.Term target =
          update.slot() instanceof Expr.Constant
              ? picked.get(0)
              : terms.sequence(
                  Operator.PICK,
                  Stream.concat(Stream.of(terms.of(update.slot())), picked.stream()).toList());
      Terms.Term value = terms.of(update.value());
      BitSet own = new BitSet();
      own.set((int) range.low(), (int) range.high() + 1);
      commute &= !written.intersects(own);
      if (!commute || !target.equals(value)) {
        written.or(own);
        updates.add(terms.sequence(Operator.ASSIGN, List.of(target, value)));
      }
    }
    return commute
        ? terms.bag(Operator.UPDATES, updates)
        : terms.sequence(Operator.ORDERED_UPDATES, updates);
  }

  /** The deaths that a rule can bring about. Their order counts only between different causes. */
  private Terms.Term firstDeaths(Terms.Term rule, BitSet written) {
    int[] possible =
        IntStream.range(0, deaths.size())
            .filter(it -> deaths.get(it).slots.intersects(written))
            .toArray();
    List<Terms.Term> runs = new ArrayList<>(List.of(rule));
    List<Terms.Term> run = new ArrayList<>();
    for (int at = 0; at < possible.length; at++) {
      Cause cause = causes.get(possible[at]);
      run.add(deaths.get(possible[at]));
      if (at + 1 == possible.length || !causes.get(possible[at + 1]).equals(cause)) {
        runs.add(terms.bag(new Run(cause), run));
        run.clear();
      }
    }
    return terms.sequence(Operator.CAUSES, runs);
  }

  /** The clauses that mention some slots. */
  Stream<Clause> mentioning(BitSet slots) {
    return slots.stream().boxed().flatMap(it -> bySlot.getOrDefault(it, List.of()).stream());
  }

  /** The clauses that an exchange of two members does not preserve. */
  Stream<Clause> brokenBy(List<Integer> one, List<Integer> other) {
    Terms.Exchange exchange = terms.new Exchange(one, other);
    return mentioning(exchange.moved)
        .filter(
            it ->
                !exchange
                    .imageOf(it.term)
                    .map(counts::get)
                    .equals(Optional.of(requireNonNull(counts.get(it.term)))));
  }
}
