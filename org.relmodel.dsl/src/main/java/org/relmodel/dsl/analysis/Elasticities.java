package org.relmodel.dsl.analysis;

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
import org.relmodel.analysis.model.Settings;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.sensitivity.AdjointElasticities;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Finds a {@link Sensitivity}. Each constant is moved by a part in 1e18, in exact arithmetic, which
 * tells how every rate depends on it; {@link AdjointElasticities} does the rest. Where that cannot
 * serve, a {@link Secant} does.
 */
final class Elasticities {
  private static final Rational NUDGE = Rational.parse("1E-18");

  /** Only a jump in a rate gives an elasticity of this size. */
  private static final double JUMP = 1e15;

  private final ExplainableModel explainable;
  private final Solution solution;
  private final Method method;
  private final boolean hasOwnTime;
  private final int threads;
  private final RunContext monitor;

  /**
   * {@code hasOwnTime} tells whether the solution is for the model's TIME, which is then one of its
   * constants.
   */
  Elasticities(
      ExplainableModel explainable,
      Solution solution,
      Method method,
      boolean hasOwnTime,
      int threads,
      RunContext monitor) {
    this.explainable = explainable;
    this.solution = solution;
    this.method = method;
    this.hasOwnTime = hasOwnTime;
    this.threads = threads;
    this.monitor = monitor;
  }

  /** None for an answer that may be 0, which has no logarithm. */
  Sensitivity find() {
    if (solution.unreliability().lower() == 0 || solution.time() == 0) {
      return Sensitivity.NONE;
    }
    List<Sensitivity.Constant> constants =
        explainable.constants().stream()
            .filter(it -> hasOwnTime || !it.name().equalsIgnoreCase(Settings.TIME))
            .toList();
    boolean mayMoveTime =
        constants.stream().anyMatch(it -> it.name().equalsIgnoreCase(Settings.TIME));
    Optional<Graph> graph = method == Method.CARE ? Optional.empty() : explainable.exactGraph();
    Map<Sensitivity.Constant, Quantity> found = new HashMap<>();
    ListMultimap<Sensitivity.Constant, AdjointElasticities.Nudge> nudges =
        LinkedListMultimap.create();
    List<Sensitivity.Constant> movable = new ArrayList<>();
    for (Sensitivity.Constant constant : constants) {
      monitor.checkCancelled();
      Map<Rational, ExplainableModel.Variant> variants = variantsOf(constant);
      if (!variants.isEmpty()) {
        movable.add(constant);
      }
      graph.ifPresent(
          base -> nudges.putAll(constant, nudges(base, constant, variants, mayMoveTime)));
    }
    graph
        .filter(unused -> !nudges.isEmpty())
        .flatMap(
            it ->
                new AdjointElasticities(it, List.copyOf(nudges.values()), monitor)
                    .elasticities(solution.time(), solution.unreliability()))
        .ifPresent(
            all ->
                Streams.forEachPair(
                    nudges.entries().stream(),
                    all.stream(),
                    (nudge, slope) -> found.merge(nudge.getKey(), slope, Quantity::hull)));
    found.putAll(bySecants(movable.stream().filter(it -> !found.containsKey(it)).toList()));
    found.values().removeIf(it -> Math.abs(it.value()) > JUMP);
    return new Sensitivity(
        constants.stream()
            .filter(found::containsKey)
            .map(
                it ->
                    new Sensitivity.Elasticity(
                        it, loosened(requireNonNull(found.get(it)), nudges.containsKey(it))))
            .sorted(Comparator.comparingDouble(it -> -Math.abs(it.value())))
            .toList(),
        constants.stream().filter(it -> !movable.contains(it)).toList(),
        movable.stream().filter(it -> !found.containsKey(it)).toList());
  }

  /** One for each variant, or none if any of them changes more than rates. */
  private List<AdjointElasticities.Nudge> nudges(
      Graph base,
      Sensitivity.Constant constant,
      Map<Rational, ExplainableModel.Variant> variants,
      boolean mayMoveTime) {
    List<AdjointElasticities.Nudge> nudges = new ArrayList<>();
    variants.forEach(
        (size, variant) ->
            variant
                .graph()
                .map(
                    it ->
                        new AdjointElasticities.Nudge(
                            it, size.doubleValue(), mayMoveTime ? ofTime(constant) : 0))
                .filter(it -> it.fits(base))
                .ifPresent(nudges::add));
    return nudges.size() == variants.size() ? nudges : List.of();
  }

  /**
   * By the size of the nudge. Both sides count, since MIN, MAX or ABS may make a kink between them.
   */
  private Map<Rational, ExplainableModel.Variant> variantsOf(Sensitivity.Constant constant) {
    Map<Rational, ExplainableModel.Variant> variants = new LinkedHashMap<>();
    for (Rational size : List.of(NUDGE.negate(), NUDGE)) {
      explainable
          .with(constant.name(), constant.value().multiply(Rational.ONE.add(size)))
          .filter(it -> it.isAlike() || !constant.value().isLong())
          .ifPresent(it -> variants.put(size, it));
    }
    return variants;
  }

  /** What lies beyond pruned states depends on the constants too. */
  private Quantity loosened(Quantity elasticity, boolean isOfGraph) {
    if (!isOfGraph || !explainable.exactGraph().orElseThrow().isPruned()) {
      return elasticity;
    }
    double doubt =
        Secant.MAX_ORDER
            * solution.unreliability().relativeError()
            * (1 + Math.abs(elasticity.value()));
    return elasticity.plus(Quantity.around(0, doubt));
  }

  /** The mission time is only a double, which a nudge would be lost in. */
  private double ofTime(Sensitivity.Constant constant) {
    return Stream.of(-1e-7, 1e-7)
        .flatMap(
            size ->
                explainable
                    .with(constant.name(), Secant.moved(constant, size))
                    .map(it -> (it.time() / explainable.time() - 1) / size)
                    .stream())
        .findFirst()
        .orElse(0.0);
  }

  private Map<Sensitivity.Constant, Quantity> bySecants(List<Sensitivity.Constant> constants) {
    Map<Sensitivity.Constant, Quantity> found = new HashMap<>();
    if (constants.isEmpty()) {
      return found;
    }
    Secant secant = new Secant(explainable, solution, method, hasOwnTime);
    ExecutorService pool = Tasks.pool("elasticities", threads);
    try {
      Maps.toMap(constants, it -> pool.submit(() -> secant.of(it)))
          .forEach((constant, task) -> Tasks.await(task).ifPresent(it -> found.put(constant, it)));
    } finally {
      pool.shutdownNow();
    }
    return found;
  }
}
