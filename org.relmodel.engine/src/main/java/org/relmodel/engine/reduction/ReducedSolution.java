package org.relmodel.engine.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.solution.Solution;

/**
 * The solutions of a model, and the graphs that they were computed on.
 *
 * @param graphs one for the whole, or one for each part
 * @param parts the number of independent parts, including those that needed no graph
 */
public record ReducedSolution(
    List<Solution> solutions, List<StateGraph> graphs, int parts, Reduction.Pruning pruning) {
  public int states() {
    return graphs.stream().mapToInt(StateGraph::stateCount).sum();
  }

  /** The one graph of the whole model, if there is one that leaves nothing out. */
  public Optional<StateGraph> whole() {
    return Optional.of(graphs.get(0)).filter(it -> parts == 1 && !it.isCutOff());
  }

  /**
   * The model's own causes, which the solutions refer to. They exclude the cause for the states
   * left out.
   */
  public List<Cause> causes() {
    StateGraph graph = graphs.get(0);
    List<Cause> causes = new ArrayList<>(graph.causes());
    if (graph.isCutOff()) {
      causes.remove(graph.model().leftOutCause());
    }
    return causes;
  }

  public Reduction reduction() {
    return new Reduction(
        new Symmetry(graphs.stream().flatMap(it -> it.symmetry().groups().stream()).toList()),
        parts,
        pruning);
  }

  public ReducedSolution with(List<Solution> others) {
    return new ReducedSolution(others, graphs, parts, pruning);
  }
}
