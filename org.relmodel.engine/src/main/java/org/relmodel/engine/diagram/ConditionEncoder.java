package org.relmodel.engine.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;

/** Encodes expressions as decision diagrams over an ordered list of variables. */
public final class ConditionEncoder {
  private final DecisionDiagrams diagrams;
  private final List<DiagramVariable> variables;
  private final int[] levelOfSlot;

  ConditionEncoder(DecisionDiagrams diagrams, List<DiagramVariable> variables) {
    this.diagrams = diagrams;
    this.variables = variables;
    levelOfSlot = new int[variables.stream().mapToInt(it -> it.slots().length()).max().orElse(0)];
    for (int level = 0; level < variables.size(); level++) {
      for (int slot : variables.get(level).slots().stream().toArray()) {
        levelOfSlot[slot] = level;
      }
    }
  }

  public static BitSet slotsOf(Expr expr) {
    BitSet slots = new BitSet();
    expr.collectSlots(slots);
    return slots;
  }

  /**
   * The operands of an expression. In a sum, a product or a junction, those that read the same one
   * group are combined into one operand, so that the group needs only one class for each value of
   * that operand.
   */
  public static List<Expr> groupedOperands(Expr expr, IntUnaryOperator groupOfSlot) {
    if (!(expr instanceof Expr.Sum
        || expr instanceof Expr.Product
        || expr instanceof Expr.Junction)) {
      return expr.operands();
    }
    Map<Integer, List<Expr>> byGroup = new LinkedHashMap<>();
    for (Expr operand : expr.operands()) {
      int[] groups = slotsOf(operand).stream().map(groupOfSlot).distinct().toArray();
      byGroup
          .computeIfAbsent(
              groups.length == 1 ? groups[0] : ~byGroup.size(), unused -> new ArrayList<>())
          .add(operand);
    }
    return byGroup.values().stream()
        .map(it -> it.size() == 1 ? it.get(0) : applied(expr, it))
        .toList();
  }

  /**
   * The diagram of an expression. Throws {@link EvaluationException} if it has no value for some
   * combination of classes.
   */
  DecisionDiagrams.Node of(Expr expr) {
    int[] levels = slotsOf(expr).stream().map(slot -> levelOfSlot[slot]).distinct().toArray();
    if (levels.length == 0) {
      return diagrams.leaf(expr.evaluate(new long[0]));
    }
    if (levels.length == 1) {
      return diagrams.test(
          levels[0],
          variables.get(levels[0]).samples().stream()
              .map(sample -> diagrams.leaf(expr.evaluate(sample)))
              .toList());
    }
    if (expr instanceof Expr.Element element) {
      return element(element);
    }
    List<DecisionDiagrams.Node> operands =
        groupedOperands(expr, slot -> levelOfSlot[slot]).stream().map(this::of).toList();
    if (operands.size() == 1) {
      return diagrams.mapping(value -> evaluate(expr, value)).apply(operands.get(0));
    }
    // Combine from the right: an operand whose variables lie above the others' is cheapest to add.
    // One operation serves them all, so that it remembers its results on the nodes below.
    BinaryOperator<DecisionDiagrams.Node> operation =
        diagrams.combining((left, right) -> evaluate(expr, left, right));
    DecisionDiagrams.Node result = operands.get(operands.size() - 1);
    for (int at = operands.size() - 2; at >= 0; at--) {
      result = operation.apply(operands.get(at), result);
    }
    return result;
  }

  /**
   * The diagram of an array element: the sum, over the elements, of each one times the indicator
   * that the subscript selects it.
   */
  private DecisionDiagrams.Node element(Expr.Element element) {
    List<Expr> places =
        LongStream.range(0, element.elements().size()).mapToObj(Exprs::constant).toList();
    DecisionDiagrams.Node picked =
        diagrams
            .mapping(
                subscript ->
                    new Expr.Element(
                            element.array(), element.first(), places, new Expr.Constant(subscript))
                        .evaluate(new long[0]))
            .apply(of(element.subscript()));
    DecisionDiagrams.Node sum = diagrams.leaf(Rational.ZERO);
    for (int at = 0; at < places.size(); at++) {
      Rational place = Rational.of(at);
      DecisionDiagrams.Node term =
          diagrams
              .combining((pick, value) -> pick.equals(place) ? value : Rational.ZERO)
              .apply(picked, of(element.elements().get(at)));
      sum = diagrams.combining(Rational::add).apply(sum, term);
    }
    return sum;
  }

  /** Applies the operator of an expression to one or two numbers. */
  private static Rational evaluate(Expr expr, Rational... values) {
    return applied(expr, Arrays.stream(values).<Expr>map(Expr.Constant::new).toList())
        .evaluate(new long[0]);
  }

  private static Expr applied(Expr expr, List<Expr> operands) {
    return expr.accept(new OperandReplacer(operands));
  }
}
