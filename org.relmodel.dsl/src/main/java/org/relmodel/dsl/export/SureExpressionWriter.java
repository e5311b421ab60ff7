package org.relmodel.dsl.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Disjunction;
import org.relmodel.dsl.ast.Equivalence;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.Not;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.Wildcard;
import org.relmodel.dsl.export.SureExpressionWriter.Piece;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.ExpressionVisitor;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.formats.sure.WinSureDialect;

/**
 * Writes an expression in SURE's syntax, in one scope. A part that SURE has no syntax for is
 * replaced by its value.
 */
final class SureExpressionWriter implements ExpressionVisitor<List<Piece>> {
  /** A piece of the text, which may depend on the state. */
  interface Piece {
    String in(long[] state);

    static String join(List<Piece> pieces, long[] state) {
      StringBuilder text = new StringBuilder();
      pieces.forEach(piece -> text.append(piece.in(state)));
      return text.toString();
    }
  }

  /**
   * The state that the writers of one expression share, since each macro body has a writer of its
   * own.
   */
  static final class Output {
    /** The parts that could be neither written nor replaced by a value. */
    final List<Expression> obstacles = new ArrayList<>();

    /** The powers with a name in the exponent, each with the states in which it may be 0**0. */
    final List<Map.Entry<Power, Predicate<long[]>>> namedPowers = new ArrayList<>();

    private final CompiledModel model;
    private final boolean isRate;
    private final UnaryOperator<String> spelling;
    private int namesWritten;

    Output(CompiledModel model, boolean isRate, UnaryOperator<String> spelling) {
      this.model = model;
      this.isRate = isRate;
      this.spelling = spelling;
    }
  }

  private final Output output;
  private final CompiledModel model;
  private final Scope scope;

  /** Writes the argument that a call has given to each parameter of the macro being written. */
  private final Map<Symbol, Supplier<List<Piece>>> arguments;

  SureExpressionWriter(Output output, Scope scope, Map<Symbol, Supplier<List<Piece>>> arguments) {
    this.output = output;
    this.scope = scope;
    this.arguments = arguments;
    model = output.model;
  }

  @Override
  public List<Piece> literal(Literal literal) {
    return text(numeral(literal.getText()));
  }

  @Override
  public List<Piece> reference(Reference reference) {
    Symbol symbol = Symbols.target(reference).orElse(null);
    boolean isBare = reference.getArguments() == null;
    if (symbol == null) {
      output.namesWritten++;
      return text(nameOrSetting(Nodes.name(reference)));
    } else if (symbol instanceof Predefined) {
      return function(symbol.getName(), reference);
    } else if (isBare && arguments.containsKey(symbol)) {
      return arguments.get(symbol).get();
    } else if (symbol instanceof Macro macro && (isBare || !reference.getArguments().isSquare())) {
      return within(macro, reference).bracketed(macro.getValue());
    } else if (symbol instanceof Definition definition && isBare && model.isVariable(symbol)) {
      return bracketed(definition.getValue());
    } else if (isBare && SureFile.definesConstant(model, symbol)) {
      output.namesWritten++;
      return text(output.spelling.apply(symbol.getName()));
    }
    return byValue(reference);
  }

  @Override
  public List<Piece> joinedName(JoinedName joinedName) {
    if (!(scope.inRules(joinedName.getIndex()) instanceof Value.Scalar index)) {
      return byValue(joinedName);
    }
    output.namesWritten++;
    return List.of(state -> nameOrSetting(joinedName.getStem() + index.expr().evaluate(state)));
  }

  @Override
  public List<Piece> group(Group group) {
    return bracketed(group.getItems().get(0));
  }

  @Override
  public List<Piece> signed(Signed signed) {
    return concat(
        List.of(text(signed.getSign().equals("-") ? "-" : ""), operand(signed.getOperand(), true)));
  }

  /**
   * WinSURE evaluates 0**0 as 0, so a power with the exponent 0 is written as 1. It is kept only if
   * its base is not 0 and its exponent has a name, which the user may wish to change.
   */
  @Override
  public List<Piece> power(Power power) {
    List<Piece> baseText = visit(power.getBase());
    int namesBefore = output.namesWritten;
    List<Piece> whole = concat(List.of(baseText, text("**"), operand(power.getExponent(), true)));
    boolean hasName = output.namesWritten > namesBefore;
    KnownValue base = KnownValue.of(power.getBase(), scope, output.isRate);
    KnownValue exponent = KnownValue.of(power.getExponent(), scope, output.isRate);
    Predicate<long[]> isOne =
        state -> exponent.isZero(state) && (!hasName || base.mayBeZero(state));
    if (hasName) {
      output.namedPowers.add(
          Map.entry(
              power,
              state ->
                  exponent.mayBeZero(state) && !exponent.isZero(state) && base.mayBeZero(state)));
    }
    return List.of(state -> isOne.test(state) ? "1" : Piece.join(whole, state));
  }

  @Override
  public List<Piece> product(Product product) {
    return Set.of("*", "/").containsAll(product.getOperators())
        ? chain(product.getOperands(), product.getOperators())
        : byValue(product);
  }

  @Override
  public List<Piece> sum(Sum sum) {
    return chain(sum.getOperands(), sum.getOperators());
  }

  @Override
  public List<Piece> unitPart(UnitPart unitPart) {
    return byValue(unitPart);
  }

  @Override
  public List<Piece> comparison(Comparison comparison) {
    return byValue(comparison);
  }

  @Override
  public List<Piece> not(Not not) {
    return byValue(not);
  }

  @Override
  public List<Piece> equivalence(Equivalence equivalence) {
    return byValue(equivalence);
  }

  @Override
  public List<Piece> conjunction(Conjunction conjunction) {
    return byValue(conjunction);
  }

  @Override
  public List<Piece> disjunction(Disjunction disjunction) {
    return byValue(disjunction);
  }

  @Override
  public List<Piece> repetition(Repetition repetition) {
    return byValue(repetition);
  }

  @Override
  public List<Piece> slice(Slice slice) {
    return byValue(slice);
  }

  @Override
  public List<Piece> wildcard(Wildcard wildcard) {
    return byValue(wildcard);
  }

  @Override
  public List<Piece> blank(Blank blank) {
    return byValue(blank);
  }

  private List<Piece> chain(List<Expression> operands, List<String> operators) {
    List<Piece> pieces = new ArrayList<>(visit(operands.get(0)));
    for (int index = 1; index < operands.size(); index++) {
      pieces.addAll(text(operators.get(index - 1)));
      pieces.addAll(operand(operands.get(index), false));
    }
    return pieces;
  }

  /**
   * Adds brackets where programs differ on precedence: around a sign after an operator, and around
   * a power after a sign or in an exponent.
   */
  private List<Piece> operand(Expression operand, boolean bracketPower) {
    return operand instanceof Signed || (bracketPower && operand instanceof Power)
        ? bracketed(operand)
        : visit(operand);
  }

  private List<Piece> bracketed(Expression inside) {
    return concat(List.of(text("("), visit(inside), text(")")));
  }

  /** A name that the export does not define is replaced by its value, if a setting gives it one. */
  private String nameOrSetting(String name) {
    boolean isDefined =
        model.quoted().names(name) || !model.parsed().symbols().named(name).isEmpty();
    return model
        .settings()
        .get(name)
        .filter(unused -> !isDefined)
        .map(SureExpressionWriter::bracketIfNegative)
        .orElseGet(() -> output.spelling.apply(name));
  }

  /** The writer of a macro's body, at one of its calls. */
  private SureExpressionWriter within(Macro macro, Reference call) {
    Map<Symbol, Supplier<List<Piece>>> given = new HashMap<>();
    for (MacroParameter parameter : macro.getParameters()) {
      Expression argument = call.getArguments().getItems().get(given.size());
      given.put(parameter, () -> bracketed(argument));
    }
    return new SureExpressionWriter(output, scope.within(macro, call), given);
  }

  private List<Piece> function(String name, Reference call) {
    Group argument = call.getArguments();
    if (WinSureDialect.hasFunction(name)) {
      return concat(List.of(text(name), visit(argument)));
    }
    return name.equals("TAN")
        ? concat(List.of(text("(SIN"), visit(argument), text("/COS"), visit(argument), text(")")))
        : byValue(call);
  }

  /**
   * SURE evaluates a constant where it is defined, so a part of one can be replaced by its value
   * only if quoted text does not change that value.
   */
  private List<Piece> byValue(Expression part) {
    if (scope.inRate(part) instanceof Value.Scalar value
        && (output.isRate || value.equals(scope.inRules(part)))) {
      return List.of(state -> bracketIfNegative(value.expr().evaluate(state)));
    }
    output.obstacles.add(part);
    return text(Nodes.text(part));
  }

  private static String bracketIfNegative(Rational value) {
    String text = WinSureDialect.number(value);
    return value.signum() < 0 ? "(" + text + ")" : text;
  }

  /** A number with digits on both sides of its point, and E before its exponent. */
  private static String numeral(String written) {
    return WinSureDialect.numeral(written)
        .toUpperCase(Locale.ROOT)
        .replace('D', 'E')
        .replaceFirst("^\\.", "0.")
        .replaceFirst("\\.(?!\\d)", ".0");
  }

  private static List<Piece> text(String text) {
    return List.of(state -> text);
  }

  private static List<Piece> concat(List<List<Piece>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }
}
