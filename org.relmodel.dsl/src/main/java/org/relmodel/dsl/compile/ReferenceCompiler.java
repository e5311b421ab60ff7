package org.relmodel.dsl.compile;

import com.google.common.collect.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.MathFunction;

/** Compiles a name, with its subscript or its argument. */
final class ReferenceCompiler {
  private final ExpressionCompiler compiler;
  private final Reference reference;
  private final @Nullable Group arguments;

  ReferenceCompiler(ExpressionCompiler compiler, Reference reference) {
    this.compiler = compiler;
    this.reference = reference;
    arguments = reference.getArguments();
  }

  Value compile() {
    Symbol symbol = Symbols.target(reference).orElse(null);
    if (symbol instanceof Predefined) {
      return SpecialFunction.named(symbol.getName())
          .map(function -> new CallCompiler(compiler, reference).compile(function))
          .orElseGet(() -> call(MathFunction.valueOf(symbol.getName())));
    }
    if (symbol instanceof BlockName) {
      if (symbol.eContainer() instanceof Subsystem) {
        return reject("%s is a stage; FAILED(%1$s) tells whether it has failed");
      }
      return reject(
          symbol.eContainer() instanceof TypeBlock
              ? "%s is a fault type, which only FAULT can name"
              : "%s is a block of detectors, which only COVERED can name");
    }
    Environment environment = compiler.environment();
    if (symbol == null) {
      return select(environment.undefined(reference));
    }
    Value value = compiler.loopValues().getOrDefault(symbol, environment.valueOf(symbol));
    boolean isArrayOfOne =
        arguments != null
            && value.type() == Type.NUMBER
            && symbol instanceof Definition definition
            && definition.getValue() instanceof Group;
    return select(isArrayOfOne ? arrayOfOne(value) : value);
  }

  /** The slot that the name stands for as the target of an assignment. */
  Value slot() {
    Symbol symbol = Symbols.target(reference).orElse(null);
    if (symbol == null) {
      return compile();
    }
    if (!(symbol instanceof StateVariable)) {
      return reject("TRANTO can change only the variables of SPACE, and %s is not one");
    }
    Value value = compiler.environment().valueOf(symbol);
    if (value instanceof Value.Array array) {
      List<Expr> slots = Lists.transform(array.elements(), ReferenceCompiler::slotOf);
      return select(new Value.Array(array.first(), slots));
    }
    return select(
        value instanceof Value.Scalar scalar ? Value.number(slotOf(scalar.expr())) : value);
  }

  private static Expr slotOf(Expr variable) {
    return Exprs.constant(((Expr.Variable) variable).slot());
  }

  private static Value arrayOfOne(Value value) {
    return value instanceof Value.Scalar scalar
        ? new Value.Array(1, List.of(scalar.expr()))
        : new Value.Unknown(Type.ARRAY);
  }

  private Value call(MathFunction function) {
    if (arguments == null || arguments.getItems().size() != 1) {
      return reject("%s is a function of one number: write %1$s(x)");
    }
    Value argument = compiler.number(arguments.getItems().get(0));
    return compiler.combine(
        reference, Type.NUMBER, List.of(argument), it -> Exprs.call(function, it.get(0)));
  }

  private Value select(Value value) {
    if (arguments == null) {
      return value.type() == Type.ARRAY
          ? reject("%s is an array, and needs a subscript: %1$s[i]")
          : value;
    }
    if (value.type() == Type.ANY) {
      arguments.getItems().forEach(compiler::compile);
      return value;
    }
    if (value.type() != Type.ARRAY) {
      return reject(
          arguments.isSquare()
              ? "%s is not an array, so it takes no subscript"
              : "%s is not a function; is a * missing after it?");
    }
    if (!arguments.isSquare() || arguments.getItems().size() != 1) {
      return reject("%s takes one subscript, in square brackets: %1$s[i]");
    }
    Value subscript = compiler.number(arguments.getItems().get(0));
    if (!(value instanceof Value.Array array)) {
      return new Value.Unknown(Type.NUMBER);
    }
    String name = Symbols.target(reference).orElseThrow().getName();
    return compiler
        .strict()
        .combine(
            reference,
            Type.NUMBER,
            List.of(subscript),
            it -> Exprs.element(name, array.first(), array.elements(), it.get(0)));
  }

  private Value reject(String message) {
    return compiler
        .findings()
        .reject(Code.TYPE, reference, message.formatted(Nodes.name(reference)));
  }
}
