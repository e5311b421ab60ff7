package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** One model under one choice of settings, ready to be solved again and again. */
interface Subject {
  Outcome<List<Answer>> solve(SolveOptions options);

  /** Empty where it has no graph with constant rates to be found on. */
  Optional<Quantity> meanLife();

  static Subject ofRules(CompiledModel model, StateGraph graph, Monitor monitor) {
    return new Subject() {
      @Override
      public Outcome<List<Answer>> solve(SolveOptions options) {
        return Engine.solve(model, graph, options, monitor);
      }

      @Override
      public Optional<Quantity> meanLife() {
        return Optional.of(
            Solvers.meanLife(graph.withRatesOf(model.rules().orElseThrow()), monitor));
      }
    };
  }
}
