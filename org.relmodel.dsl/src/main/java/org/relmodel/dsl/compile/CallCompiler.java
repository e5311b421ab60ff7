package org.relmodel.dsl.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.source.Code;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;

/** Compiles a call of FAILED, of COUNT or of a law. */
final class CallCompiler {
  private final ExpressionCompiler compiler;
  private final Reference call;
  private final List<Expression> arguments;

  CallCompiler(ExpressionCompiler compiler, Reference call) {
    this.compiler = compiler;
    this.call = call;
    arguments = call.getArguments().getItems();
  }

  Value compile(SpecialFunction function) {
    if (function == SpecialFunction.COUNT) {
      List<Value> conditions = arguments.stream().map(compiler::condition).toList();
      return compiler.combine(call, Type.NUMBER, conditions, Exprs::sum);
    }
    if (arguments.size() != function.parameters().size()) {
      return misused(function);
    }
    return function.isLaw() ? law(function) : failed();
  }

  private Value misused(SpecialFunction function) {
    return compiler
        .findings()
        .reject(Code.TYPE, call, "%s is written %s".formatted(function, function.usage()));
  }

  private Value failed() {
    if (!(arguments.get(0) instanceof Reference name)) {
      return misused(SpecialFunction.FAILED);
    }
    Environment environment = compiler.environment();
    Optional<StageBlock> stage = environment.block(name, StageBlock.class);
    if (stage.isPresent() && name.getArguments() != null) {
      return compiler
          .findings()
          .reject(Code.TYPE, name, "FAILED tests a whole stage, and not one of its modules");
    }
    return stage.map(it -> environment.valueOf(it.getHead())).orElse(Value.invalid());
  }

  private Value law(SpecialFunction kind) {
    List<Rational> values = new ArrayList<>();
    for (int at = 0; at < arguments.size(); at++) {
      String name = kind.parameters().get(at);
      String role =
          "the %s of %s".formatted(kind == SpecialFunction.UNIFORM ? name + " end" : name, kind);
      Optional<Rational> value = compiler.constant(arguments.get(at), role).constant();
      int leastSign = name.equals("low") ? 0 : 1;
      if (value.isPresent() && value.get().signum() < leastSign) {
        compiler.badValue(
            arguments.get(at),
            "%s must be %s, not %s"
                .formatted(role, leastSign == 0 ? "0 or more" : "positive", value.get()));
      } else {
        value.ifPresent(values::add);
      }
    }
    return values.size() == arguments.size()
        ? new Value.Law(kind, arguments, values)
        : new Value.Unknown(Type.LAW);
  }
}
