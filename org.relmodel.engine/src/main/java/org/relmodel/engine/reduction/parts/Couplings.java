package org.relmodel.engine.reduction.parts;

import java.util.List;
import java.util.Map;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** Finds the statement without which a model would fall into independent parts. */
public final class Couplings {
  private static final int MAX_STATEMENTS = 200;

  private Couplings() {}

  /**
   * The statement whose removal yields the most parts, with the name of a slot in each part. The
   * map has at most one entry.
   */
  public static Map<Span, List<String>> in(RuleModel model, RunContext context) {
    List<Span> statements = model.rules().stream().map(Rule::span).distinct().toList();
    if (statements.size() > MAX_STATEMENTS
        || !IndependentParts.canSplit(model)
        || groupsWithRules(model, model.rules()).size() != 1) {
      return Map.of();
    }
    Map<Span, List<String>> best = Map.of();
    int maxParts = 1;
    for (Span statement : statements) {
      context.checkCancelled();
      List<String> names =
          groupsWithRules(
              model, model.rules().stream().filter(it -> !it.span().equals(statement)).toList());
      if (names.size() > maxParts) {
        maxParts = names.size();
        best = Map.of(statement, names);
      }
    }
    return best;
  }

  private static List<String> groupsWithRules(RuleModel model, List<Rule> rules) {
    return new Partition(
            new RuleModel(
                model.slots(), model.starts(), model.deaths(), rules, model.causes(), false),
            List.of())
        .groupsWithRules().stream().map(it -> model.slots().get(it.nextSetBit(0)).name()).toList();
  }
}
