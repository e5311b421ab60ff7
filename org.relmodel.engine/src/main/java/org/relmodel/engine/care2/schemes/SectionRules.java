package org.relmodel.engine.care2.schemes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Update;

/** Writes a stage as counts of how many of its sections are in each state. */
final class SectionRules {
  private final Redundancy stage;
  private final SchemeRules rules;
  private final Section section;
  private final List<Expr.Variable> counts;

  SectionRules(Redundancy stage, SchemeRules rules) {
    this.stage = stage;
    this.rules = rules;
    section = new Section(stage);
    counts =
        section.states.stream().map(state -> rules.addCounter(state, stage.replicas())).toList();
  }

  RandomStart write() {
    for (Section.Transition transition : section.transitions) {
      Expr.Variable source = counts.get(transition.from());
      List<Update> updates =
          transition.to() >= 0
              ? List.of(
                  SchemeRules.add(source, -1), SchemeRules.add(counts.get(transition.to()), 1))
              : rules.failure(
                  transition.to() == Section.UNCOVERED,
                  stage.replicas() == 1 ? List.of(source) : counts);
      rules.rule(
          List.of(Exprs.comparison(source, Relation.GREATER, Exprs.constant(0))),
          updates,
          Exprs.product(List.of(source, new Expr.Constant(transition.weight()))),
          transition.rate());
    }
    return rules.starts(startsWithGoodVoters());
  }

  /** The probability that every section's voter works. */
  static Rational allVoters(Redundancy stage) {
    return Exprs.power(new Expr.Constant(stage.voter()), Exprs.constant(stage.replicas()))
        .evaluate(new long[0]);
  }

  /** The multinomial distribution, built one section at a time. */
  private Map<List<Long>, Rational> startsWithGoodVoters() {
    Map<List<Long>, Rational> starts =
        Map.of(Collections.nCopies(counts.size(), 0L), allVoters(stage));
    for (int replica = 0; replica < stage.replicas(); replica++) {
      Map<List<Long>, Rational> more = new LinkedHashMap<>();
      starts.forEach(
          (values, chance) ->
              section.start.forEach(
                  (state, share) -> {
                    List<Long> next = new ArrayList<>(values);
                    next.set(state, next.get(state) + 1);
                    more.merge(next, chance.multiply(share), Rational::add);
                  }));
      RandomStart.checkStartCount(more.size());
      starts = more;
    }
    return starts;
  }
}
