package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.collocation.ClassIntegral;
import org.relmodel.engine.collocation.Refinement;
import org.relmodel.engine.diagram.DecisionDiagrams;
import org.relmodel.engine.diagram.DiagramProbabilities;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.numerics.Vectors;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * Integrates over time the rate at which each cause is the first to fail a system of independent
 * parts. The integrals are proved by {@link ClassIntegral}, or else estimated by extrapolation.
 *
 * <p>Probability that crosses between two classes of one part fails the system if, given the other
 * parts, the system is alive before the crossing and dead after it. A decision diagram of that
 * event gives its probability and its cause.
 */
final class FirstCauseIntegral implements ClassIntegral.Integrand {
  /**
   * Links a node of the structure function, and a crossing of its variable, to the diagram of the
   * failures that the crossing causes.
   */
  private record Link(int node, int part, int crossing, DecisionDiagrams.Node deaths) {}

  /**
   * The same for a crossing that decides the cause whatever the parts below it are. It needs only
   * the probability that those leave the system alive before it, which spares a diagram for each
   * cause.
   */
  private record DirectLink(int node, int part, int crossing, int before, int cause) {}

  private final List<StateClasses> parts;
  private final StructureFunction structure;
  private final List<Link> links = new ArrayList<>();
  private final List<DirectLink> directLinks = new ArrayList<>();
  private final DiagramProbabilities deaths;
  private final int[] entries;

  FirstCauseIntegral(List<StateClasses> parts, StructureFunction structure) {
    this.parts = parts;
    this.structure = structure;
    DecisionDiagrams diagrams = structure.diagrams;
    DiagramProbabilities propagation = structure.propagation;
    UnaryOperator<DecisionDiagrams.Node> alive =
        diagrams.mapping(it -> Rational.of(it.signum() == 0));
    BinaryOperator<DecisionDiagrams.Node> failsAfter =
        diagrams.operation(
            (before, after) ->
                before.isZero() ? before : before.isLeaf() || after.isZero() ? after : null);
    for (DecisionDiagrams.Node node : propagation.nodes()) {
      List<StateClasses.Crossing> crossings =
          node.isLeaf() ? List.of() : parts.get(node.level).crossings();
      for (int at = 0; at < crossings.size(); at++) {
        DecisionDiagrams.Node before = node.children.get(crossings.get(at).from());
        DecisionDiagrams.Node after = node.children.get(crossings.get(at).to());
        int place = propagation.place(node);
        if (!after.isLeaf()) {
          DecisionDiagrams.Node failures = failsAfter.apply(alive.apply(before), after);
          if (!failures.isZero()) {
            links.add(new Link(place, node.level, at, failures));
          }
        } else if (!after.isZero() && !alive.apply(before).isZero()) {
          directLinks.add(
              new DirectLink(
                  place,
                  node.level,
                  at,
                  propagation.place(before),
                  propagation.leafValue(after) - 1));
        }
      }
    }
    deaths = new DiagramProbabilities(links.stream().map(Link::deaths).toList());
    entries = links.stream().mapToInt(link -> deaths.place(link.deaths())).toArray();
  }

  /**
   * The solution at each time.
   *
   * @param atStart the solution at time 0
   */
  List<Solution> solve(List<Double> times, Solution atStart, double tolerance, RunContext context) {
    BitSet possible = new BitSet();
    deaths.leafValues().filter(it -> it > 0).forEach(it -> possible.set(it - 1));
    directLinks.forEach(link -> possible.set(link.cause));
    IntPredicate canOccur = possible::get;
    return Solution.provedOr(
        Refinement.of(
                accuracy -> enclose(times, atStart, canOccur, accuracy, context),
                Solution::worstError,
                tolerance)
            .orElse(List.of()),
        tolerance,
        () -> {
          List<ClassProbabilities> stepped =
              parts.stream().map(it -> new ClassProbabilities(it, context)).toList();
          List<TimeMesh.Hazard> hazards =
              stepped.stream().flatMap(it -> it.hazards().stream()).toList();
          return Solution.estimated(
              times,
              new Extrapolation(new TimeMesh(times, hazards, tolerance), tolerance, 0)
                  .of(() -> new Run(stepped), context),
              canOccur.or(cause -> atStart.causes().get(cause).upper() > 0));
        });
  }

  private List<Solution> enclose(
      List<Double> times,
      Solution atStart,
      IntPredicate canOccur,
      double accuracy,
      RunContext context) {
    ClassIntegral integral = new ClassIntegral(parts, this, structure.causes, accuracy, context);
    List<Solution> solutions = new ArrayList<>();
    for (double time : times) {
      integral.advanceTo(time, this::roughUnreliability);
      List<Probability> causes = new ArrayList<>(atStart.causes());
      for (int cause = 0; cause < causes.size(); cause++) {
        if (canOccur.test(cause)) {
          Quantity later = integral.integral(cause);
          causes.set(
              cause,
              causes
                  .get(cause)
                  .plus(Probability.clamped(later.value(), later.lower(), later.upper())));
        }
      }
      solutions.add(
          new Solution(
              time,
              causes.stream().reduce(Probability.exactly(0), Probability::plus),
              causes,
              Guarantee.BOUND,
              Method.STEPPING,
              integral.products()));
    }
    return solutions;
  }

  private double roughUnreliability(double[][] peaks) {
    double[][] occupancy = new double[parts.size()][];
    for (int at = 0; at < occupancy.length; at++) {
      occupancy[at] = Vectors.times(1 / Vectors.sum(peaks[at]), peaks[at]);
    }
    return Arrays.stream(structure.probabilities(occupancy)).skip(1).sum() + Double.MIN_NORMAL;
  }

  @Override
  public double[] at(double[][] occupancy, double[][] flows) {
    return failures(occupancy, flows, occupancy);
  }

  @Override
  public double roundings() {
    return 2 * structure.propagation.roundings()
        + deaths.roundings()
        + links.size()
        + directLinks.size()
        + 3;
  }

  @Override
  public boolean hasFlows() {
    return true;
  }

  /**
   * What fails by each cause. A crossing sees the parts above its own in the diagram by one set of
   * probabilities, and those below it by another.
   */
  private double[] failures(double[][] above, double[][] flows, double[][] below) {
    double[] reached = structure.propagation.fromRoot(above);
    double[] weights = new double[deaths.nodes().size()];
    for (int at = 0; at < entries.length; at++) {
      Link link = links.get(at);
      weights[entries[at]] += reached[link.node] * flows[link.part][link.crossing];
    }
    deaths.propagate(weights, below);
    double[] failed =
        Arrays.copyOfRange(deaths.atLeaves(weights, 1 + structure.causes), 1, 1 + structure.causes);
    double[] alive = structure.propagation.ofReachingZero(below);
    for (DirectLink link : directLinks) {
      failed[link.cause] +=
          reached[link.node] * flows[link.part][link.crossing] * alive[link.before];
    }
    return failed;
  }

  /** Implicit Euler steps, within each of which the parts move one after another. */
  private final class Run implements TimeMesh.Scheme {
    private final List<ClassProbabilities> stepped;
    private final double[] causes = new double[structure.causes];
    private double[][] before;

    Run(List<ClassProbabilities> stepped) {
      this.stepped = stepped;
      stepped.forEach(part -> part.restart(1));
      before = occupancy();
      System.arraycopy(structure.probabilities(before), 1, causes, 0, causes.length);
    }

    private double[][] occupancy() {
      return stepped.stream().map(ClassProbabilities::occupancy).toArray(double[][]::new);
    }

    @Override
    public void advance(TimeStep step) {
      stepped.forEach(part -> part.advance(step));
      double[][] after = occupancy();
      double[][] flows = stepped.stream().map(ClassProbabilities::flows).toArray(double[][]::new);
      Vectors.addMultiple(causes, 1, failures(after, flows, before));
      before = after;
    }

    @Override
    public double[] read() {
      return Solution.withTotal(causes);
    }
  }
}
