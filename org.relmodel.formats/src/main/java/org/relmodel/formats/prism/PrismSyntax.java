package org.relmodel.formats.prism;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.ExprVisitor;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.IntegerComparison;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/** Writes expressions in PRISM's language, whose integers have 32 bits and never mix with reals. */
public final class PrismSyntax {
  private static final Set<MathFunction> FUNCTIONS =
      EnumSet.of(MathFunction.EXP, MathFunction.LN, MathFunction.SQRT, MathFunction.ABS);

  /** In capitals, PRISM reserves only these. */
  private static final Pattern RESERVED = Pattern.compile("[ACEFGIPRSUWX]");

  private final RuleModel rules;
  private final List<String> names = new ArrayList<>();

  PrismSyntax(RuleModel rules) {
    this.rules = rules;
    Set<String> taken = new HashSet<>();
    for (Slot slot : rules.slots()) {
      String name =
          Names.key(slot.name()).replace('-', 'M').replaceAll("[\\[,]", "_").replace("]", "");
      while (RESERVED.matcher(name).matches() || !taken.add(name)) {
        name += "_";
      }
      names.add(name);
    }
  }

  /** What the model has that PRISM's language lacks, or may read differently. */
  public static List<Diagnostic> obstacles(RuleModel rules) {
    List<Diagnostic> found = new ArrayList<>();
    BiConsumer<Span, Expr> check =
        (span, expr) -> parts(expr).forEach(part -> doubtAbout(part, span).ifPresent(found::add));
    rules.deaths().forEach(it -> check.accept(it.condition().span(), it.condition().expr()));
    for (Rule rule : rules.rules()) {
      rule.guards().forEach(guard -> check.accept(guard.span(), guard.expr()));
      rule.updates()
          .forEach(
              it ->
                  List.of(it.slot(), it.value()).forEach(part -> check.accept(rule.span(), part)));
      rule.timing().parameters().forEach(part -> check.accept(rule.span(), part));
      if (rule.timing() instanceof Timing.Moments) {
        found.add(obstacle(rule.span(), "recovery given by its mean and deviation"));
      }
    }
    rules.causes().stream()
        .filter(it -> it.kind() == Cause.Kind.PRUNED)
        .forEach(it -> found.add(obstacle(it.span(), "pruned states")));
    if (rules.starts().size() > 1) {
      found.add(
          obstacle(rules.span(), "start that is left to chance, as VOTER and SPARE_GOOD need"));
    }
    return found;
  }

  private static Stream<Expr> parts(Expr expr) {
    return Stream.concat(Stream.of(expr), expr.operands().stream().flatMap(PrismSyntax::parts));
  }

  private static Optional<Diagnostic> doubtAbout(Expr part, Span span) {
    if (part instanceof Expr.Call call && !FUNCTIONS.contains(call.function())) {
      return Optional.of(obstacle(span, call.function() + " of a state variable"));
    }
    if (part instanceof Expr.Binary it
        && EnumSet.of(Operation.COMB, Operation.PERM).contains(it.operation())) {
      return Optional.of(obstacle(span, it.operation() + " of a state variable"));
    }
    List<Expr> compared =
        part instanceof Expr.Comparison ? IntegerComparison.of(part).operands() : List.of();
    return compared.stream().allMatch(side -> IntervalAnalysis.of(side).isPresent())
        ? Optional.empty()
        : Optional.of(
            Diagnostic.warning(
                Code.NOT_EXPORTABLE,
                span,
                "PRISM compares these fractions in floating point, and may decide a tie differently"));
  }

  private static Diagnostic obstacle(Span span, String what) {
    return Diagnostic.error(Code.NOT_EXPORTABLE, span, "PRISM has no " + what);
  }

  String name(int slot) {
    return names.get(slot);
  }

  String any(List<String> conditions) {
    return conditions.isEmpty() ? "false" : "(" + String.join(" | ", conditions) + ")";
  }

  /** Where a rule makes a transition: its guards hold, and its destination is in range. */
  String enabled(Rule rule) {
    List<String> parts = new ArrayList<>();
    rule.guards().forEach(guard -> parts.add(condition(guard.expr())));
    newValues(rule)
        .forEach(
            (slot, value) -> {
              Interval range = rules.slots().get(slot).range();
              if (value.range().low() < range.low()) {
                parts.add(value.text() + ">=" + range.low());
              }
              if (value.range().high() > range.high()) {
                parts.add(value.text() + "<=" + range.high());
              }
            });
    return parts.isEmpty() ? "true" : String.join(" & ", parts);
  }

  String updates(Rule rule) {
    List<String> parts = new ArrayList<>();
    newValues(rule)
        .forEach((slot, value) -> parts.add("(%s'=%s)".formatted(name(slot), value.text())));
    return parts.isEmpty() ? "true" : String.join(" & ", parts);
  }

  private record NewValue(String text, Interval range) {}

  /**
   * An update whose subscript depends on the state gives a conditional value to each element that
   * it may select.
   */
  private Map<Integer, NewValue> newValues(Rule rule) {
    Map<Integer, NewValue> values = new TreeMap<>();
    for (Update update : rule.updates()) {
      Interval range =
          IntervalAnalysis.of(update.value()).orElse(new Interval(Long.MIN_VALUE, Long.MAX_VALUE));
      NewValue value = new NewValue(whole(update.value()), range);
      int first = (int) IntervalAnalysis.of(update.slot()).orElseThrow().low();
      if (!(update.slot() instanceof Expr.Element element)) {
        values.put(first, value);
        continue;
      }
      for (int at = 0; at < element.elements().size(); at++) {
        NewValue old = values.getOrDefault(first + at, new NewValue(name(first + at), range));
        String text = choice(element, at) + value.text() + " : " + old.text() + ")";
        values.put(first + at, new NewValue(text, range.hull(old.range())));
      }
    }
    return values;
  }

  private String choice(Expr.Element element, int at) {
    return "(" + whole(element.subscript()) + "=" + (element.first() + at) + " ? ";
  }

  /**
   * Rounds to an integer, since a value that is whole in exact arithmetic may be slightly off in
   * PRISM's floating point.
   */
  private String whole(Expr expr) {
    return isInt(expr) ? number(expr) : "floor(" + number(expr) + "+0.5)";
  }

  String condition(Expr written) {
    Expr expr = IntegerComparison.of(written);
    if (expr instanceof Expr.Comparison comparison) {
      String relation = comparison.relation().symbol().replace("<>", "!=");
      return number(comparison.left()) + relation + number(comparison.right());
    } else if (expr instanceof Expr.Junction junction) {
      String connective = junction.connective() == Expr.Connective.AND ? " & " : " | ";
      return junction.operands().stream()
          .map(this::condition)
          .collect(joining(connective, "(", ")"));
    } else if (expr instanceof Expr.Not not) {
      return "!(" + condition(not.operand()) + ")";
    }
    return expr instanceof Expr.Constant
        ? Boolean.toString(Exprs.isAlways(expr, true))
        : number(expr) + "!=0";
  }

  String number(Expr expr) {
    return expr.accept(new NumberText());
  }

  /** The text for the value of each kind of expression. */
  private final class NumberText implements ExprVisitor<String> {
    private static final String NO_VALUE = "(0/0)";

    @Override
    public String constant(Expr.Constant constant) {
      String text =
          isInt(constant)
              ? constant.value().toString()
              : Double.toString(constant.value().doubleValue());
      return constant.value().signum() < 0 ? "(" + text + ")" : text;
    }

    @Override
    public String undefined(Expr.Undefined undefined) {
      return NO_VALUE;
    }

    @Override
    public String variable(Expr.Variable variable) {
      return name(variable.slot());
    }

    @Override
    public String element(Expr.Element element) {
      return PrismSyntax.this.element(element);
    }

    @Override
    public String sum(Expr.Sum sum) {
      return chain(sum, "+", "0.0");
    }

    @Override
    public String product(Expr.Product product) {
      return chain(product, "*", "1.0");
    }

    @Override
    public String negation(Expr.Negation negation) {
      return "(-" + number(negation.operand()) + ")";
    }

    @Override
    public String reciprocal(Expr.Reciprocal reciprocal) {
      return "(1/" + number(reciprocal.operand()) + ")";
    }

    @Override
    public String call(Expr.Call call) {
      return PrismSyntax.this.call(call);
    }

    @Override
    public String not(Expr.Not not) {
      return indicator(not);
    }

    @Override
    public String power(Expr.Power power) {
      return "pow(1.0*" + number(power.base()) + ", " + number(power.exponent()) + ")";
    }

    @Override
    public String binary(Expr.Binary binary) {
      return operation(binary.operation(), number(binary.left()), number(binary.right()));
    }

    @Override
    public String comparison(Expr.Comparison comparison) {
      return indicator(comparison);
    }

    @Override
    public String junction(Expr.Junction junction) {
      return indicator(junction);
    }

    @Override
    public String variate(Expr.Variate variate) {
      return NO_VALUE;
    }

    private String indicator(Expr expr) {
      return "(" + condition(expr) + " ? 1 : 0)";
    }
  }

  /** PRISM's own division and remainder round down, and ours towards zero. */
  private static String operation(Operation operation, String left, String right) {
    return switch (operation) {
      case DIV -> "(%s/%s<0 ? ceil(%1$s/%2$s) : floor(%1$s/%2$s))".formatted(left, right);
      case MOD -> "(%s-%s*%s)".formatted(left, right, operation(Operation.DIV, left, right));
      case CYC -> "(1+%s)".formatted(operation(Operation.MOD, "(" + left + "-1)", right));
      default -> "%s(%s, %s)".formatted(operation.name().toLowerCase(Locale.ROOT), left, right);
    };
  }

  private static boolean isCondition(Expr expr) {
    return expr instanceof Expr.Comparison
        || expr instanceof Expr.Junction
        || expr instanceof Expr.Not;
  }

  /**
   * An integer sum or product that could exceed 32 bits starts from a real, so that it cannot
   * overflow.
   */
  private String chain(Expr expr, String operator, String realUnit) {
    boolean mayWrap = IntervalAnalysis.of(expr).isPresent() && !isInt(expr);
    StringBuilder text = new StringBuilder(mayWrap ? realUnit : "");
    for (Expr operand : expr.operands()) {
      text.append(text.isEmpty() ? number(operand) : joined(operator, operand));
    }
    return "(" + text + ")";
  }

  private String joined(String operator, Expr operand) {
    if (operator.equals("*")) {
      return operand instanceof Expr.Reciprocal it
          ? "/" + number(it.operand())
          : "*" + number(operand);
    }
    boolean isNegative =
        operand instanceof Expr.Negation
            || (operand instanceof Expr.Constant it && it.value().signum() < 0);
    return isNegative ? "-" + number(Exprs.negation(operand)) : "+" + number(operand);
  }

  private String element(Expr.Element element) {
    int last = element.elements().size() - 1;
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < last; at++) {
      text.append(choice(element, at)).append(number(element.elements().get(at))).append(" : ");
    }
    return text + number(element.elements().get(last)) + ")".repeat(last);
  }

  private String call(Expr.Call call) {
    String argument = number(call.operand());
    return switch (call.function()) {
      case EXP -> "pow(" + Math.E + ", " + argument + ")";
      case LN -> "log(" + argument + ", " + Math.E + ")";
      case ABS -> "max(%s, -%1$s)".formatted(argument);
      case SQRT -> "pow(" + argument + ", 0.5)";
      default -> throw new IllegalArgumentException("PRISM has no " + call.function());
    };
  }

  private static boolean isInt(Expr expr) {
    return isCondition(expr)
        || (IntervalAnalysis.of(expr).filter(PrismRanges.INT::contains).isPresent()
            && expr.operands().stream().allMatch(PrismSyntax::isInt));
  }
}
