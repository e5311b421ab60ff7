package org.relmodel.dsl.generator.expression;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitName;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.MathFunction;

/** Compiles a name, with its subscripts or its arguments. */
public final class ReferenceCompiler {
  private final ExpressionCompiler compiler;
  private final Environment environment;
  private final Reference reference;
  private final @Nullable Group arguments;

  /** The value of the name, if the caller supplies it instead of the environment. */
  private final Optional<Value> given;

  public ReferenceCompiler(ExpressionCompiler compiler, Reference reference) {
    this(compiler, reference, Optional.empty());
  }

  public ReferenceCompiler(
      ExpressionCompiler compiler, Reference reference, Optional<Value> given) {
    this.given = given;
    this.compiler = compiler;
    this.reference = reference;
    environment = compiler.environment();
    arguments = reference.getArguments();
  }

  Value compile() {
    return single(valueOrArray());
  }

  /** In a BEHAVIOR, a distribution stands for a new sample of it. */
  public Value valueOrArray() {
    Value value = given.map(it -> select(asArray(it))).orElseGet(this::lookUp);
    if (value.type() != Type.DISTRIBUTION || !isInBehavior(reference)) {
      return value;
    }
    return value instanceof Value.Distribution distribution
        ? distribution.variate().<Value>map(Value::number).orElse(value)
        : new Value.Unknown(Type.NUMBER);
  }

  private static boolean isInBehavior(EObject part) {
    UnitTypeBlock type = EcoreUtil2.getContainerOfType(part, UnitTypeBlock.class);
    return type != null
        && type.getBehavior() != null
        && EcoreUtil.isAncestor(type.getBehavior(), part);
  }

  private Value lookUp() {
    Symbol symbol = Symbols.target(reference).orElse(null);
    if (symbol == null) {
      return select(
          environment
              .undefined()
              .valueOf(
                  Nodes.name(reference),
                  reference,
                  arguments == null && compiler.mayBeOpen(reference)));
    } else if (symbol instanceof Predefined) {
      return SpecialFunction.named(symbol.getName())
          .map(function -> new CallCompiler(compiler, reference).compile(function))
          .orElseGet(() -> call(MathFunction.valueOf(symbol.getName())));
    } else if (symbol instanceof UnitName) {
      return reject("%s is a unit; name one of its faults or its memory, as in %1$s.name");
    } else if (symbol instanceof BlockName) {
      return misusedBlock(symbol.eContainer());
    } else if (symbol instanceof Macro macro && !MacroExpander.is(macro, TokenKind.VARIABLE)) {
      return environment.macros().call(macro, reference, compiler);
    }
    Value value = valueOf(symbol);
    boolean mayBeArray =
        symbol instanceof Link
            || symbol instanceof Member
            || Symbols.formula(symbol).orElse(null) instanceof Group;
    return select(mayBeArray ? asArray(value) : value);
  }

  /** One value serves as an array of one. */
  private Value asArray(Value value) {
    return arguments != null && (value.type() == Type.NUMBER || value.type() == Type.CONDITION)
        ? Value.Array.of(value.type(), List.of(new Interval(1, 1)), List.of(value))
        : value;
  }

  private Value valueOf(Symbol symbol) {
    Value bound = compiler.bindings().get(symbol);
    if (bound != null || !compiler.isInRate() || !environment.quoted().setsAnything()) {
      return bound == null ? environment.valueOf(symbol) : bound;
    }
    boolean isValid = !(environment.valueOf(symbol) instanceof Value.Unknown);
    return Symbols.formula(symbol)
        .filter(unused -> isValid && environment.isVariable(symbol))
        .map(
            written ->
                DeclarationCompiler.compile(written, false, compiler.with(EvaluationMode.GUARDED)))
        .orElseGet(() -> environment.rateValueOf(symbol));
  }

  private Value misusedBlock(EObject block) {
    if (block instanceof UnitTypeBlock) {
      return reject("%s is a type of unit, which only UNIT and AT can name");
    } else if (block instanceof Subsystem) {
      return reject("%s is a stage; FAILED(%1$s) tells whether it has failed");
    }
    return reject(
        block instanceof TypeBlock
            ? "%s is a fault type, which only FAULT can name"
            : "%s is a block of detectors, which only COVERED can name");
  }

  /** The slot that the name stands for as the target of an assignment. */
  public Value slot(Function<StateVariable, Value> slotsOf) {
    Symbol symbol = Symbols.target(reference).orElse(null);
    if (symbol == null) {
      return compile();
    }
    return symbol instanceof StateVariable variable
        ? single(select(slotsOf.apply(variable)))
        : reject("TRANTO can change only the variables of SPACE, and %s is not one");
  }

  private Value call(MathFunction function) {
    if (arguments == null || arguments.getItems().size() != 1) {
      return reject("%s is a function of one number: write %1$s(x)");
    }
    Value argument = compiler.number(arguments.getItems().get(0));
    return compiler.combine(
        reference, Type.NUMBER, List.of(argument), it -> Exprs.call(function, it.get(0)));
  }

  private Value single(Value value) {
    if (value.type() != Type.ARRAY) {
      return value;
    }
    return reject(
        arguments == null
            ? "%s is an array, and needs a subscript: %1$s[i]"
            : "a slice of %s can stand only in a function such as SUM");
  }

  private Value select(Value value) {
    if (arguments == null) {
      return value;
    } else if (value instanceof Value.Array array) {
      return new SubscriptCompiler(compiler, reference, array).select();
    } else if (value.type() != Type.ARRAY && value.type() != Type.ANY) {
      return reject(
          arguments.isSquare()
              ? "%s is not an array, so it takes no subscript"
              : "%s is not a function; is a * missing after it?");
    }
    arguments.getItems().stream()
        .filter(it -> !SubscriptCompiler.isSlice(it))
        .forEach(compiler.inRate(false)::valueOrArray);
    return Value.invalid();
  }

  private Value reject(String message) {
    return compiler.reject(Code.TYPE, reference, message.formatted(Nodes.name(reference)));
  }
}
