package org.relmodel.engine.explore;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Update;

/**
 * Everything that determines a model's graph, apart from the values of its rates. Models with equal
 * shapes can share one graph.
 */
public final class GraphShape {
  private record RuleShape(List<Condition> guards, List<Update> updates, Optional<Expr> rateKey) {}

  private final List<Object> parts;
  private final int hash;

  public GraphShape(RuleModel model) {
    List<RuleShape> rules =
        model.rules().stream()
            .map(it -> new RuleShape(it.guards(), it.updates(), RateKey.of(it.timing())))
            .toList();
    List<List<Long>> starts = model.starts().stream().map(StartState::values).toList();
    parts = List.of(model.slots(), starts, model.deaths(), model.causes(), rules);
    hash = parts.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GraphShape that && hash == that.hash && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
