package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.care.Sums;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.Solution;

/**
 * The probability of failure by one mission time, under one choice of settings.
 *
 * @param states how many states the solver was given
 * @param causes in source order, then the states with no way out if there are any
 * @param breakdown for a model with stages
 */
public record Answer(
    Settings parameters,
    Solution solution,
    int states,
    List<Share> causes,
    Optional<Breakdown> breakdown,
    List<Measure> measures) {
  /** What one cause contributes. */
  public record Share(Cause cause, int line, Probability probability) {}

  public Answer {
    causes = List.copyOf(causes);
  }

  /** The system's own measure of a name, if it was asked for. */
  public Optional<Quantity> measure(Measure.Name name) {
    return measures.stream()
        .filter(it -> it.name() == name && it.of().isEmpty())
        .map(Measure::quantity)
        .findFirst();
  }

  Answer with(List<Measure> more) {
    return new Answer(
        parameters,
        solution,
        states,
        causes,
        breakdown,
        Stream.concat(measures.stream(), more.stream()).toList());
  }

  /** What CARE III's decomposition found, if that was the method. */
  public Optional<Sums> sums() {
    return breakdown.flatMap(Breakdown::sums);
  }

  /** The first causes of a solution, as many as are named. */
  static List<Share> shares(CompiledModel model, List<Cause> causes, Solution solution) {
    List<Share> shares = new ArrayList<>();
    for (Cause cause : causes) {
      int line = model.parsed().source().lineAt(cause.span().offset());
      shares.add(new Share(cause, line, solution.causes().get(shares.size())));
    }
    return shares;
  }

  /** The causes, less the failures of handling that stages imply and that cannot happen. */
  public List<Share> tellingCauses() {
    return causes.stream()
        .filter(it -> it.probability.upper() > 0 || !it.cause.kind().isOfHandling())
        .toList();
  }
}
