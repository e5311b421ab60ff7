package org.relmodel.analysis.explain;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.sensitivity.AdjointElasticities;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Finds a {@link Sensitivity}. Each constant is perturbed by a part in 1e18, in exact arithmetic,
 * which gives the derivative of every rate; {@link AdjointElasticities} computes the elasticities
 * from those. Where that does not apply, a {@link Secant} is used.
 */
public final class Elasticities {
  private static final Rational PERTURBATION = Rational.parse("1E-18");

  /** Only a jump in a rate gives an elasticity of this size. */
  private static final double JUMP = 1e15;

  private final ExplainableModel explainable;
  private final Instance instance;
  private final Solution solution;
  private final Method method;
  private final boolean hasOwnTime;
  private final RunContext context;

  /**
   * {@code hasOwnTime} tells whether the solution is for the model's TIME, which is then one of its
   * constants.
   */
  Elasticities(
      ExplainableModel explainable,
      Solution solution,
      Method method,
      boolean hasOwnTime,
      RunContext context) {
    this.explainable = explainable;
    instance = explainable.instance();
    this.solution = solution;
    this.method = method;
    this.hasOwnTime = hasOwnTime;
    this.context = context;
  }

  /** The elasticities of an answer that was found earlier. None if computing them meets a limit. */
  public static Sensitivity of(Instance instance, Solution solution, RunContext context) {
    Elasticities elasticities =
        new Elasticities(
            ExplainableModel.of(instance, Optional.empty(), context),
            solution,
            solution.method() == Method.CARE ? Method.CARE : Method.AUTO,
            solution.time() == instance.mission().time(),
            context);
    return EngineCalls.guarded(instance.place(), context, () -> Outcome.of(elasticities.find()))
        .result()
        .orElse(Sensitivity.NONE);
  }

  /** None for an answer that may be 0, which has no logarithm. */
  Sensitivity find() {
    if (solution.unreliability().lower() == 0 || solution.time() == 0) {
      return Sensitivity.NONE;
    }
    List<NamedConstant> constants =
        instance.origin().constants().stream()
            .filter(it -> hasOwnTime || !it.name().equalsIgnoreCase(Settings.TIME))
            .toList();
    boolean mayMoveTime =
        constants.stream().anyMatch(it -> it.name().equalsIgnoreCase(Settings.TIME));
    Optional<Graph> graph = method == Method.CARE ? Optional.empty() : explainable.exactGraph();
    Map<NamedConstant, Quantity> found = new HashMap<>();
    ListMultimap<NamedConstant, AdjointElasticities.Perturbation> perturbations =
        LinkedListMultimap.create();
    List<NamedConstant> movable = new ArrayList<>();
    for (NamedConstant constant : constants) {
      context.checkCancelled();
      Map<Rational, Instance> variants = variantsOf(constant);
      if (!variants.isEmpty()) {
        movable.add(constant);
      }
      graph.ifPresent(
          base ->
              perturbations.putAll(constant, perturbations(base, constant, variants, mayMoveTime)));
    }
    graph
        .filter(unused -> !perturbations.isEmpty())
        .flatMap(
            it ->
                new AdjointElasticities(it, List.copyOf(perturbations.values()), context)
                    .elasticities(solution.time(), solution.unreliability()))
        .ifPresent(
            all ->
                Streams.forEachPair(
                    perturbations.entries().stream(),
                    all.stream(),
                    (perturbation, slope) ->
                        found.merge(perturbation.getKey(), slope, Quantity::hull)));
    found.putAll(bySecants(movable.stream().filter(it -> !found.containsKey(it)).toList()));
    found.values().removeIf(it -> Math.abs(it.value()) > JUMP);
    return new Sensitivity(
        constants.stream()
            .filter(found::containsKey)
            .map(
                it ->
                    new Sensitivity.Elasticity(
                        it, widened(requireNonNull(found.get(it)), perturbations.containsKey(it))))
            .sorted(Comparator.comparingDouble(it -> -Math.abs(it.value())))
            .toList(),
        constants.stream().filter(it -> !movable.contains(it)).toList(),
        movable.stream().filter(it -> !found.containsKey(it)).toList());
  }

  /** One for each variant, or none if any of them changes more than rates. */
  private List<AdjointElasticities.Perturbation> perturbations(
      Graph base, NamedConstant constant, Map<Rational, Instance> variants, boolean mayMoveTime) {
    List<AdjointElasticities.Perturbation> perturbations = new ArrayList<>();
    variants.forEach(
        (size, variant) ->
            explainable
                .graphOf(variant)
                .map(
                    it ->
                        new AdjointElasticities.Perturbation(
                            it, size.doubleValue(), mayMoveTime ? ofTime(constant) : 0))
                .filter(it -> it.fits(base))
                .ifPresent(perturbations::add));
    return perturbations.size() == variants.size() ? perturbations : List.of();
  }

  /**
   * The perturbed instances, by the size of the perturbation. Both signs are tried, since MIN, MAX
   * or ABS may make a kink between them.
   */
  private Map<Rational, Instance> variantsOf(NamedConstant constant) {
    Map<Rational, Instance> variants = new LinkedHashMap<>();
    for (Rational size : List.of(PERTURBATION.negate(), PERTURBATION)) {
      instance
          .origin()
          .with(constant.name(), constant.value().multiply(Rational.ONE.add(size)), context)
          .filter(it -> explainable.isAlike(it) || !constant.value().isLong())
          .ifPresent(it -> variants.put(size, it));
    }
    return variants;
  }

  /**
   * Widens an elasticity from a pruned graph, since the probability beyond the pruned states
   * depends on the constants too.
   */
  private Quantity widened(Quantity elasticity, boolean isOfGraph) {
    if (!isOfGraph || !explainable.exactGraph().orElseThrow().isPruned()) {
      return elasticity;
    }
    double error =
        Secant.MAX_ORDER
            * solution.unreliability().relativeError()
            * (1 + Math.abs(elasticity.value()));
    return elasticity.plus(Quantity.around(0, error));
  }

  /**
   * The elasticity of the mission time. It needs a larger perturbation, since the time is only a
   * double.
   */
  private double ofTime(NamedConstant constant) {
    return Stream.of(-1e-7, 1e-7)
        .flatMap(
            size ->
                instance
                    .origin()
                    .with(constant.name(), Secant.moved(constant, size), context)
                    .map(it -> (it.mission().time() / instance.mission().time() - 1) / size)
                    .stream())
        .findFirst()
        .orElse(0.0);
  }

  private Map<NamedConstant, Quantity> bySecants(List<NamedConstant> constants) {
    Map<NamedConstant, Quantity> found = new HashMap<>();
    if (constants.isEmpty()) {
      return found;
    }
    Secant secant = new Secant(instance, solution, method, hasOwnTime, context.withThreads(1));
    ExecutorService pool = Tasks.pool("elasticities", context.threads());
    try {
      Maps.toMap(constants, it -> pool.submit(() -> secant.of(it)))
          .forEach((constant, task) -> Tasks.await(task).ifPresent(it -> found.put(constant, it)));
    } finally {
      pool.shutdownNow();
    }
    return found;
  }
}
