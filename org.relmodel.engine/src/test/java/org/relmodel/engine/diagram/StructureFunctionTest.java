package org.relmodel.engine.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Checks.assertRefuses;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.any;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.is;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Checks;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;

class StructureFunctionTest {
  private static final int VARIABLES = 5;
  private static final int CLASSES = 3;

  private final Random random = new Random(8);

  private static Expr variable(int slot) {
    return new Expr.Variable(slot, new Interval(0, CLASSES - 1));
  }

  /** Each slot is a variable, with a class for each of its values. Each condition is a cause. */
  private static StructureFunction function(int slots, List<Expr> conditions, RunContext context) {
    List<DiagramVariable> variables = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      BitSet own = new BitSet();
      own.set(slot);
      List<long[]> samples = new ArrayList<>();
      for (int value = 0; value < CLASSES; value++) {
        samples.add(new long[slots]);
        samples.get(value)[slot] = value;
      }
      variables.add(new DiagramVariable(own, samples));
    }
    List<Death> deaths =
        IntStream.range(0, conditions.size())
            .mapToObj(at -> new Death(new Condition(conditions.get(at), NOWHERE), at))
            .toList();
    return new StructureFunction(deaths, deaths.size(), variables, context);
  }

  /** Some slot and the one so many places after it have both left 0. */
  private static Expr anyPair(int pairs) {
    return any(
        IntStream.range(0, pairs)
            .mapToObj(at -> all(atLeast(variable(at), 1), atLeast(variable(at + pairs), 1)))
            .toArray(Expr[]::new));
  }

  private Expr anyCondition(int depth) {
    Supplier<Expr> variable = () -> variable(random.nextInt(VARIABLES));
    return switch (random.nextInt(depth == 0 ? 2 : 5)) {
      case 0 -> is(variable.get(), random.nextInt(CLASSES));
      case 1 ->
          atLeast(Exprs.sum(Stream.generate(variable).limit(3).toList()), random.nextInt(2, 6));
      case 2 -> all(anyCondition(depth - 1), anyCondition(depth - 1));
      case 3 -> any(anyCondition(depth - 1), anyCondition(depth - 1));
      default -> Exprs.not(anyCondition(depth - 1));
    };
  }

  private double[] anyDistribution() {
    double rare = Math.pow(10, random.nextDouble(-12, -1));
    return new double[] {0.75 - rare, 0.25, rare};
  }

  @Test
  void agreesWithEnumeratingEveryState() {
    for (int trial = 0; trial < 100; trial++) {
      List<Expr> conditions = Stream.generate(() -> anyCondition(3)).limit(3).toList();
      double[][] occupancy =
          Stream.generate(this::anyDistribution).limit(VARIABLES).toArray(double[][]::new);
      double[] first = new double[4];
      double[] sole = new double[3];
      for (int code = 0; code < Math.pow(CLASSES, VARIABLES); code++) {
        long[] state = new long[VARIABLES];
        double probability = 1;
        for (int slot = 0, rest = code; slot < VARIABLES; slot++, rest /= CLASSES) {
          state[slot] = rest % CLASSES;
          probability *= occupancy[slot][rest % CLASSES];
        }
        int[] holding =
            IntStream.range(0, 3).filter(at -> conditions.get(at).holds(state)).toArray();
        first[holding.length == 0 ? 0 : 1 + holding[0]] += probability;
        if (holding.length == 1) {
          sole[holding[0]] += probability;
        }
      }

      StructureFunction function = function(VARIABLES, conditions, RunContext.standard());

      IntStream.range(0, 4)
          .forEach(at -> assertClose(function.probabilities(occupancy)[at], first[at], 1e-13));
      IntStream.range(0, 3)
          .forEach(
              at ->
                  assertClose(
                      function.soleCauseProbabilities().apply(occupancy)[at], sole[at], 1e-13));
    }
  }

  @Test
  void countsAHundredVariablesWithoutListingTheirStates() {
    Expr count =
        Exprs.sum(IntStream.range(0, 100).mapToObj(at -> atLeast(variable(at), 1)).toList());
    double[][] occupancy =
        Collections.nCopies(100, new double[] {1 - 0x1p-19, 0x1p-20, 0x1p-20})
            .toArray(double[][]::new);

    assertClose(
        function(100, List.of(atLeast(count, 10)), RunContext.standard())
            .probabilities(occupancy)[1],
        Checks.binomialTail(10, 100, 0x1p-19),
        1e-12);
  }

  @Test
  void knowsWhetherSomeChoiceOfClassesIsAlive() {
    StructureFunction function = function(2, List.of(anyPair(1)), RunContext.standard());

    assertThat(function.canBeAlive(List.of(Set.of(1, 2), Set.of(0, 2)))).isTrue();
    assertThat(function.canBeAlive(List.of(Set.of(1, 2), Set.of(2)))).isFalse();
  }

  @Test
  void theOrderPutsTheVariablesOfEachPairSideBySide() {
    List<Integer> written = IntStream.range(0, 20).boxed().toList();

    List<Integer> order = VariableOrder.of(written, List.of(anyPair(10)), slot -> slot);

    assertThat(order).containsExactlyInAnyOrderElementsOf(written);
    assertThat(written.subList(0, 10))
        .allMatch(at -> Math.abs(order.indexOf(at) - order.indexOf(at + 10)) == 1);
  }

  @Test
  void refusesAConditionThatHasNoValueInSomeClass() {
    List<Expr> conditions = List.of(atLeast(Exprs.reciprocal(variable(0)), 1));

    assertThatThrownBy(() -> function(1, conditions, RunContext.standard()))
        .isInstanceOf(EvaluationException.class);
  }

  /** In this order of its variables the diagram has about 2^40 nodes. */
  @Test
  void aDiagramThatExplodesIsRefusedOrCancelled() {
    List<Expr> conditions = List.of(anyPair(40));

    assertRefuses(LimitException.Limit.SIZE, () -> function(80, conditions, RunContext.standard()));
    assertCancels(context -> function(80, conditions, context));
  }
}
