package org.relmodel.dsl.generator.expression;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.Span;

/** Compiles {@code DELTA^I}, which stands for DELTA1, DELTA2 and so on. */
final class JoinedNames {
  private static final int MAX_DIGITS = 4;

  private final ExpressionCompiler compiler;
  private final Environment environment;
  private final JoinedName joined;
  private final Span place;

  JoinedNames(ExpressionCompiler compiler, JoinedName joined) {
    this.compiler = compiler;
    this.joined = joined;
    environment = compiler.environment();
    place = Nodes.span(joined);
  }

  Value compile() {
    if (!compiler.isInRate()) {
      return compiler.reject(
          Code.TYPE,
          joined,
          "a power is written **; ^ joins a name and an index, and only in a rate");
    }
    Value index = compiler.inRate(false).number(joined.getIndex());
    if (index.constant().isPresent()) {
      long number = index.constant().get().toWhole().orElse(-1);
      return number < 0
          ? compiler.badValue(
              joined.getIndex(), "the index after ^ must be a whole number of 0 or more")
          : named(joined.getStem() + number);
    }
    return index instanceof Value.Scalar chosen ? chosenBy(chosen) : new Value.Unknown(Type.NUMBER);
  }

  private Value named(String name) {
    Symbol symbol = environment.parsed().symbols().find(name, place.offset()).orElse(null);
    if (symbol == null) {
      return compiler.mode() == EvaluationMode.NEVER
          ? Value.invalid()
          : environment.undefined().valueOf(name, joined, true);
    }
    Value value = environment.rateValueOf(symbol);
    return environment.isVariable(symbol)
            || (value.type() != Type.NUMBER && value.type() != Type.ANY)
        ? compiler.reject(Code.TYPE, joined, name + " is not a constant number")
        : value;
  }

  /**
   * For an index that depends on the state: selects among all the defined names that it can form.
   */
  private Value chosenBy(Value.Scalar index) {
    Pattern member =
        Pattern.compile(Names.key(joined.getStem()) + "(0|[1-9]\\d{0," + (MAX_DIGITS - 1) + "})");
    NavigableSet<Integer> known =
        Stream.of(
                environment.parsed().symbols().visibleAt(place.offset()).stream()
                    .map(Symbol::getName),
                environment.quoted().names().stream(),
                environment.settings().values().keySet().stream())
            .flatMap(names -> names)
            .map(name -> member.matcher(Names.key(name)))
            .filter(Matcher::matches)
            .map(it -> Integer.valueOf(it.group(1)))
            .collect(Collectors.toCollection(TreeSet::new));
    if (known.isEmpty()) {
      return named(joined.getStem() + 1);
    }
    List<Value> values =
        IntStream.rangeClosed(0, known.last())
            .mapToObj(
                at ->
                    known.contains(at)
                        ? named(joined.getStem() + at)
                        : Value.number(
                            new Expr.Undefined(joined.getStem() + at + " is not defined")))
            .toList();
    return compiler.combine(
        joined,
        Type.NUMBER,
        Stream.concat(Stream.of(index), values.stream()).toList(),
        it -> Exprs.element(joined.getStem() + "^", 0, it.subList(1, it.size()), it.get(0)));
  }
}
