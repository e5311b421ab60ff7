package org.relmodel.dsl.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.source.Code;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;

/** Compiles a call of a {@link SpecialFunction}. */
final class CallCompiler {
  private static final Set<String> MAY_BE_ZERO = Set.of("low", "floor");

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
    if (function == SpecialFunction.COUNT) {
      List<Value> conditions = arguments.stream().map(compiler::condition).toList();
      return compiler.combine(call, Type.NUMBER, conditions, Exprs::sum);
    }
    if (!function.takes(arguments.size())) {
      return misused(function);
    }
    if (function.isLaw() || function.isCurve()) {
      return law(function);
    }
    if (arguments.isEmpty()) {
      return new Value.Scalar(
          Type.CONDITION, Exprs.constant(function == SpecialFunction.TRUE ? 1 : 0), 1, 1);
    }
    return arguments.get(0) instanceof Reference name ? ofBlock(function, name) : misused(function);
  }

  private Value misused(SpecialFunction function) {
    return environment.findings.reject(
        Code.TYPE, call, "%s is written %s".formatted(function, function.usage()));
  }

  private Value ofBlock(SpecialFunction function, Reference name) {
    if (function == SpecialFunction.COVERED) {
      return environment
          .block(name, DetectionBlock.class)
          .map(it -> environment.detections.covered(call, it, compiler))
          .orElse(Value.invalid());
    }
    Class<? extends Subsystem> kind =
        function == SpecialFunction.FAILED ? Subsystem.class : DualBlock.class;
    Subsystem tested = environment.block(name, kind).orElse(null);
    if (tested == null) {
      return Value.invalid();
    } else if (name.getArguments() != null) {
      return environment.findings.reject(
          Code.TYPE, name, function + " tests a whole stage, and not one of its modules");
    } else if (BlockKind.of(tested).isInGroup()) {
      return environment.findings.reject(
          Code.TYPE, name, "the stages of a DUALMODE fail together, so FAILED tests the group");
    }
    return function == SpecialFunction.FAILED
        ? environment.valueOf(tested.getHead())
        : environment.degraded.getOrDefault(tested, Value.invalid());
  }

  private Value law(SpecialFunction kind) {
    List<Rational> values = new ArrayList<>();
    for (int at = 0; at < arguments.size(); at++) {
      Expression written = arguments.get(at);
      String name = kind.parameters().get(at);
      String role =
          "the %s of %s".formatted(kind == SpecialFunction.UNIFORM ? name + " end" : name, kind);
      compiler
          .constant(written, role)
          .constant()
          .flatMap(value -> checked(value, name, role, written))
          .ifPresent(values::add);
    }
    return values.size() == arguments.size()
        ? new Value.Law(kind, arguments, values)
        : new Value.Unknown(Type.LAW);
  }

  private Optional<Rational> checked(Rational value, String name, String role, Expression written) {
    boolean isChance = name.equals("p");
    boolean mayBeZero = MAY_BE_ZERO.contains(name);
    Optional<Rational> usable =
        isChance
            ? Properties.asProbability(value)
            : Optional.of(value).filter(it -> it.signum() >= (mayBeZero ? 0 : 1));
    if (usable.isEmpty()) {
      compiler.badValue(
          written,
          "%s must be %s, not %s"
              .formatted(
                  role, isChance ? "within 0..1" : mayBeZero ? "0 or more" : "positive", value));
    }
    return usable;
  }
}
