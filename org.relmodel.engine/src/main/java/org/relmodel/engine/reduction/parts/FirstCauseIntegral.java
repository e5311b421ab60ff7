package org.relmodel.engine.reduction.parts;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.diagram.DecisionDiagrams;
import org.relmodel.engine.diagram.DiagramProbabilities;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * Steps the independent parts of a model together through time, and attributes each failure to the
 * cause that occurred first.
 *
 * <p>Within a step the parts move one after another. Probability that crosses between two classes
 * of one part fails the system if, given the other parts, the system is alive before the crossing
 * and dead after it. A decision diagram of that event gives its probability and its cause.
 */
final class FirstCauseIntegral {
  /**
   * Links a node of the structure function, and a crossing of its variable, to the diagram of the
   * failures that the crossing causes.
   */
  private record Link(int node, int part, int crossing, DecisionDiagrams.Node deaths) {}

  private final List<ClassProbabilities> parts;
  private final StructureFunction structure;
  private final List<Link> links = new ArrayList<>();
  private final DiagramProbabilities deaths;
  private final int[] entries;

  FirstCauseIntegral(List<ClassProbabilities> parts, StructureFunction structure) {
    this.parts = parts;
    this.structure = structure;
    DecisionDiagrams diagrams = structure.diagrams;
    UnaryOperator<DecisionDiagrams.Node> alive =
        diagrams.mapping(it -> Rational.of(it.signum() == 0));
    BinaryOperator<DecisionDiagrams.Node> failsAfter =
        diagrams.operation(
            (before, after) ->
                before.isZero() ? before : before.isLeaf() || after.isZero() ? after : null);
    for (DecisionDiagrams.Node node : structure.propagation.nodes()) {
      List<ClassProbabilities.Crossing> crossings =
          node.isLeaf() ? List.of() : parts.get(node.level).crossings();
      for (int at = 0; at < crossings.size(); at++) {
        DecisionDiagrams.Node before = alive.apply(node.children.get(crossings.get(at).from()));
        DecisionDiagrams.Node failures =
            failsAfter.apply(before, node.children.get(crossings.get(at).to()));
        if (!failures.isZero()) {
          links.add(new Link(structure.propagation.place(node), node.level, at, failures));
        }
      }
    }
    deaths = new DiagramProbabilities(links.stream().map(Link::deaths).toList());
    entries = links.stream().mapToInt(link -> deaths.place(link.deaths())).toArray();
  }

  List<Solution> solve(List<Double> times, double tolerance, RunContext context) {
    List<TimeMesh.Hazard> hazards = parts.stream().flatMap(it -> it.hazards().stream()).toList();
    Extrapolation.Limit limit =
        new Extrapolation(new TimeMesh(times, hazards, tolerance), tolerance, 0)
            .of(Run::new, context);
    Set<Integer> possible = deaths.leafValues().boxed().collect(toSet());
    return Solution.estimated(
        times,
        limit,
        cause ->
            possible.contains(cause + 1) || limit.readings().get(0).get(cause + 1).value() > 0);
  }

  private final class Run implements TimeMesh.Scheme {
    private final double[] causes = new double[structure.causes];
    private double[][] before;

    Run() {
      parts.forEach(part -> part.restart(1));
      before = occupancy();
      System.arraycopy(structure.probabilities(before), 1, causes, 0, causes.length);
    }

    private double[][] occupancy() {
      return parts.stream().map(ClassProbabilities::occupancy).toArray(double[][]::new);
    }

    @Override
    public void advance(TimeStep step) {
      parts.forEach(part -> part.advance(step));
      double[][] after = occupancy();
      double[][] flows = parts.stream().map(ClassProbabilities::flows).toArray(double[][]::new);
      double[] reached = structure.propagation.fromRoot(after);
      double[] weights = new double[deaths.nodes().size()];
      for (int at = 0; at < entries.length; at++) {
        Link link = links.get(at);
        weights[entries[at]] += reached[link.node] * flows[link.part][link.crossing];
      }
      deaths.propagate(weights, before);
      double[] failed = deaths.atLeaves(weights, 1 + causes.length);
      Arrays.setAll(causes, cause -> causes[cause] + failed[1 + cause]);
      before = after;
    }

    @Override
    public double[] read() {
      return Solution.withTotal(causes);
    }
  }
}
