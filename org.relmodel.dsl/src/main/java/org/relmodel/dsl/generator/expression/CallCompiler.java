package org.relmodel.dsl.generator.expression;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.simulation.network.Network;

/** Compiles a call of a {@link SpecialFunction}. */
final class CallCompiler {

  private final ExpressionCompiler compiler;
  private final Environment environment;
  private final Reference call;
  private final List<Expression> arguments;

  CallCompiler(ExpressionCompiler compiler, Reference call) {
    this.compiler = compiler;
    this.call = call;
    environment = compiler.environment();
    arguments = call.getArguments() == null ? List.of() : call.getArguments().getItems();
  }

  Value compile(SpecialFunction function) {
    if (function.isOfList()) {
      return listFunction(function);
    }
    if (!function.takes(arguments.size())) {
      return rejectUsage(function);
    }
    if (function.isDistribution() || function.isCurve()) {
      return function.isDistribution() ? distribution(function) : curve(function);
    }
    return switch (function) {
      case TRUE, FALSE -> Value.truth(function == SpecialFunction.TRUE);
      case SIZE -> size();
      case NOW -> now();
      case COMB, PERM -> operation(function, arguments.stream().map(compiler::number).toList());
      default ->
          arguments.get(0) instanceof Reference name
              ? blockFunction(function, name)
              : rejectUsage(function);
    };
  }

  private Value listFunction(SpecialFunction function) {
    boolean takesNumbers =
        EnumSet.range(SpecialFunction.SUM, SpecialFunction.MAX).contains(function);
    Type type = takesNumbers ? Type.NUMBER : Type.CONDITION;
    List<Value> values = new ArrayList<>();
    for (Expression argument : arguments) {
      Value value = (takesNumbers ? compiler : compiler.inRate(false)).valueOrArray(argument);
      if (value instanceof Value.Array array) {
        array.items().forEach(item -> values.add(compiler.as(type, argument, item)));
      } else {
        values.add(
            value.type() == Type.ARRAY
                ? new Value.Unknown(type)
                : compiler.as(type, argument, value));
      }
    }
    return switch (function) {
      case ANY ->
          compiler.combine(call, type, values, it -> Exprs.junction(Expr.Connective.OR, it));
      case ALL ->
          compiler.combine(call, type, values, it -> Exprs.junction(Expr.Connective.AND, it));
      case MIN, MAX ->
          values.isEmpty()
              ? compiler.badValue(call, function + " needs at least one value")
              : operation(function, values);
      default -> compiler.combine(call, Type.NUMBER, values, Exprs::sum);
    };
  }

  private Value operation(SpecialFunction function, List<Value> operands) {
    return compiler.combine(
        call, Type.NUMBER, operands, it -> Exprs.operation(Operation.valueOf(function.name()), it));
  }

  private Value size() {
    Value value = compiler.inRate(false).valueOrArray(arguments.get(0));
    if (value instanceof Value.Array array) {
      return Value.number(Rational.of(array.items().size()));
    }
    boolean isArrayOfOne =
        arguments.get(0) instanceof Reference name
            && Symbols.target(name).flatMap(Symbols::formula).orElse(null) instanceof Group;
    if (value instanceof Value.Unknown) {
      return new Value.Unknown(Type.NUMBER);
    }
    return isArrayOfOne ? Value.number(Rational.ONE) : rejectUsage(SpecialFunction.SIZE);
  }

  private Value rejectUsage(SpecialFunction function) {
    return environment.reject(
        Code.TYPE, call, "%s is written %s".formatted(function, function.usage()));
  }

  private Value blockFunction(SpecialFunction function, Reference name) {
    if (function == SpecialFunction.COVERED) {
      return environment
          .block(name, DetectionBlock.class)
          .map(it -> environment.blockValues().covered(call, it, compiler))
          .orElse(Value.invalid());
    }
    Class<? extends Subsystem> kind =
        function == SpecialFunction.FAILED ? Subsystem.class : DualBlock.class;
    Subsystem tested = environment.block(name, kind).orElse(null);
    if (tested == null) {
      return Value.invalid();
    } else if (name.getArguments() != null) {
      return environment.reject(
          Code.TYPE, name, function + " tests a whole stage, and not one of its modules");
    } else if (tested.eContainer().eContainer() instanceof DualBlock) {
      return environment.reject(
          Code.TYPE, name, "the stages of a DUALMODE fail together, so FAILED tests the group");
    }
    return function == SpecialFunction.FAILED
        ? environment.valueOf(tested.getHead())
        : environment.degraded(tested);
  }

  private Value now() {
    boolean isOfUnit =
        EcoreUtil2.getContainerOfType(call, UnitTypeBlock.class) != null
            || EcoreUtil2.getContainerOfType(call, UnitLine.class) != null;
    return isOfUnit
        ? Value.number(new Expr.Variable(Network.NOW, Slot.WIDEST))
        : environment.reject(
            Code.MISPLACED,
            call,
            "only a unit can read NOW; let AT set a link at the time that matters");
  }

  /** A distribution. Parameters that read the state are checked each time that it is sampled. */
  private Value distribution(SpecialFunction kind) {
    List<Value> values = arguments.stream().map(compiler::number).toList();
    DistributionFamily.InvalidParameter objection =
        kind.family()
            .firstInvalidParameter(
                values.stream()
                    .mapToDouble(it -> it.constant().map(Rational::doubleValue).orElse(Double.NaN))
                    .toArray())
            .orElse(null);
    if (objection != null) {
      compiler.badValue(arguments.get(objection.parameter()), objection.message());
    }
    return objection == null && values.stream().allMatch(Value.Scalar.class::isInstance)
        ? new Value.Distribution(
            kind, arguments, values.stream().map(it -> ((Value.Scalar) it).expr()).toList())
        : new Value.Unknown(Type.DISTRIBUTION);
  }

  private Value curve(SpecialFunction kind) {
    List<Expr> values = new ArrayList<>();
    for (int at = 0; at < arguments.size(); at++) {
      Expression written = arguments.get(at);
      String name = kind.parameters().get(at);
      String role = "the %s of %s".formatted(name, kind);
      compiler
          .constant(written, role)
          .constant()
          .flatMap(value -> checked(value, name, role, written))
          .map(Expr.Constant::new)
          .ifPresent(values::add);
    }
    return values.size() == arguments.size()
        ? new Value.Distribution(kind, arguments, values)
        : new Value.Unknown(Type.DISTRIBUTION);
  }

  private Optional<Rational> checked(Rational value, String name, String role, Expression written) {
    boolean isProbability = name.equals("p");
    boolean mayBeZero = name.equals("floor");
    Optional<Rational> usable =
        isProbability
            ? Probabilities.clamp(value)
            : Optional.of(value).filter(it -> it.signum() >= (mayBeZero ? 0 : 1));
    if (usable.isEmpty()) {
      compiler.badValue(
          written,
          "%s must be %s, not %s"
              .formatted(
                  role,
                  isProbability ? "within 0..1" : mayBeZero ? "0 or more" : "positive",
                  value));
    }
    return usable;
  }
}
