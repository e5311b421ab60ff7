package org.relmodel.engine.care3.decomposition;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.care3.stages.StageCauses;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.diagram.DiagramVariable;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.diagram.VariableOrder;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Span;

/** The system's fault tree, over whether each stage has failed. */
final class SystemTree {
  private static final double[][] KNOWN = {{1, 0}, {0, 1}};

  private final List<Stage> stages;
  private final List<Death> deaths;
  private final StructureFunction structure;

  /** The stages in the order of the diagram's levels, and the level of each. */
  private final int[] order;

  private final int[] levels;
  private final List<DiagramVariable> variables = new ArrayList<>();

  SystemTree(StageSystem system, StageCauses causes, RunContext context) {
    stages = system.stages();
    deaths = causes.tree(Map.of());
    Set<Integer> named = new LinkedHashSet<>();
    deaths.forEach(death -> addStages(death.condition().expr(), named));
    IntStream.range(0, stages.size()).forEach(named::add);
    order =
        VariableOrder.of(
                List.copyOf(named),
                deaths.stream().map(it -> it.condition().expr()).toList(),
                slot -> slot)
            .stream()
            .mapToInt(Integer::intValue)
            .toArray();
    levels = new int[order.length];
    for (int stage : order) {
      levels[stage] = variables.size();
      BitSet flag = new BitSet();
      flag.set(stage);
      long[] failed = new long[order.length];
      failed[stage] = 1;
      variables.add(new DiagramVariable(flag, List.of(new long[order.length], failed)));
    }
    structure = new StructureFunction(deaths, causes.all().size(), variables, context);
  }

  private static void addStages(Expr expr, Set<Integer> named) {
    if (expr instanceof Expr.Variable flag) {
      named.add(flag.slot());
    }
    expr.operands().forEach(operand -> addStages(operand, named));
  }

  /** The places of the death conditions that could become false when one more stage fails. */
  List<Span> nonMonotoneDeaths() {
    return IntStream.range(0, deaths.size())
        .filter(
            death ->
                !structure.isMonotone(death, level -> List.of(new StateClasses.Crossing(0, 1))))
        .mapToObj(death -> deaths.get(death).condition().span())
        .distinct()
        .toList();
  }

  /**
   * The stages' probabilities of working and of having failed, given how many modules each has
   * lost.
   */
  double[][] occupancy(List<double[]> lost) {
    double[][] occupancy = new double[order.length][2];
    for (int stage = 0; stage < order.length; stage++) {
      for (int count = 0; count < lost.get(stage).length; count++) {
        occupancy[levels[stage]][flag(stage, count)] += lost.get(stage)[count];
      }
    }
    return occupancy;
  }

  /** The probability of being operational, and then of each cause being the first that holds. */
  double[] chances(double[][] occupancy) {
    return structure.probabilities(occupancy);
  }

  /** The part of a risk that belongs to operational fault vectors. */
  double operationalPart(CoverageRisk risk, double[][] occupancy) {
    double[][] byFlags = new double[2][2];
    for (int row = 0; row < risk.byLost().length; row++) {
      for (int column = 0; column < risk.byLost()[row].length; column++) {
        int second = flag(risk.second(), risk.first() == risk.second() ? row : column);
        byFlags[flag(risk.first(), row)][second] += risk.byLost()[row][column];
      }
    }
    double sum = 0;
    double[][] given = occupancy.clone();
    for (int first = 0; first <= 1; first++) {
      for (int second = 0; second <= 1; second++) {
        given[levels[risk.first()]] = KNOWN[first];
        given[levels[risk.second()]] = KNOWN[second];
        sum += byFlags[first][second] == 0 ? 0 : byFlags[first][second] * chances(given)[0];
      }
    }
    return sum;
  }

  boolean isOperational(List<Integer> lost) {
    double[][] given = new double[order.length][];
    Arrays.setAll(given, level -> KNOWN[flag(order[level], lost.get(order[level]))]);
    return chances(given)[0] > 0;
  }

  /**
   * For each cause, the probability that it holds, whether or not it is the first; and then, for
   * each, that it holds alone.
   */
  Function<double[][], double[]> holding(int causes, RunContext context) {
    Map<Integer, StructureFunction> alone = new HashMap<>();
    deaths.stream()
        .collect(groupingBy(Death::cause))
        .forEach(
            (cause, own) ->
                alone.put(cause, new StructureFunction(own, causes, variables, context)));
    Function<double[][], double[]> sole = structure.soleCauseProbabilities();
    return occupancy -> {
      double[] chances = new double[2 * causes];
      System.arraycopy(sole.apply(occupancy), 0, chances, causes, causes);
      alone.forEach((cause, own) -> chances[cause] = own.probabilities(occupancy)[1 + cause]);
      return chances;
    };
  }

  private int flag(int stage, int lost) {
    return lost > stages.get(stage).margin() ? 1 : 0;
  }
}
