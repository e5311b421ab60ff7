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
 * Steps the parts of a model side by side, and charges each death to the cause that came first.
 *
 * <p>Within a step the parts move one after another. What crosses between two classes of one part
 * kills the system with the probability that the others leave it alive before and dead after, and
 * the diagram of that gives the cause.
 */
final class FirstCauseIntegral {
  /** Joins a node of the verdict, through a crossing of its variable, to the diagram of deaths. */
  private record Link(int node, int part, int crossing, DecisionDiagrams.Node deaths) {}

  private final List<ClassProbabilities> parts;
  private final StructureFunction verdict;
  private final List<Link> links = new ArrayList<>();
  private final DiagramProbabilities deaths;
  private final int[] entries;

  FirstCauseIntegral(List<ClassProbabilities> parts, StructureFunction verdict) {
    this.parts = parts;
    this.verdict = verdict;
    DecisionDiagrams diagrams = verdict.diagrams;
    UnaryOperator<DecisionDiagrams.Node> alive =
        diagrams.mapping(it -> Rational.of(it.signum() == 0));
    BinaryOperator<DecisionDiagrams.Node> kills =
        diagrams.operation(
            (before, after) ->
                before.isZero() ? before : before.isLeaf() || after.isZero() ? after : null);
    for (DecisionDiagrams.Node node : verdict.cascade.nodes()) {
      List<ClassProbabilities.Crossing> ways =
          node.isLeaf() ? List.of() : parts.get(node.level).crossings();
      for (int at = 0; at < ways.size(); at++) {
        DecisionDiagrams.Node before = alive.apply(node.children.get(ways.get(at).from()));
        DecisionDiagrams.Node killed = kills.apply(before, node.children.get(ways.get(at).to()));
        if (!killed.isZero()) {
          links.add(new Link(verdict.cascade.place(node), node.level, at, killed));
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
    private final double[] causes = new double[verdict.causes];
    private double[][] before;

    Run() {
      parts.forEach(part -> part.restart(1));
      before = occupancy();
      System.arraycopy(verdict.chances(before), 1, causes, 0, causes.length);
    }

    private double[][] occupancy() {
      return parts.stream().map(ClassProbabilities::occupancy).toArray(double[][]::new);
    }

    @Override
    public void advance(TimeStep step) {
      parts.forEach(part -> part.advance(step));
      double[][] after = occupancy();
      double[][] flows = parts.stream().map(ClassProbabilities::flows).toArray(double[][]::new);
      double[] reached = verdict.cascade.fromRoot(after);
      double[] weights = new double[deaths.nodes().size()];
      for (int at = 0; at < entries.length; at++) {
        Link link = links.get(at);
        weights[entries[at]] += reached[link.node] * flows[link.part][link.crossing];
      }
      deaths.pour(weights, before);
      double[] died = deaths.atLeaves(weights, 1 + causes.length);
      Arrays.setAll(causes, cause -> causes[cause] + died[1 + cause]);
      before = after;
    }

    @Override
    public double[] read() {
      return Solution.withTotal(causes);
    }
  }
}
