package org.relmodel.dsl.generator.network;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.FaultClass;
import org.relmodel.dsl.ast.FaultClause;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.DelayCompiler;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.simulation.network.DelayExpression;
import org.relmodel.engine.simulation.network.Unit;

/** Compiles a FAULT of a unit's type. */
final class FaultClassCompiler {
  private static final int MAX_COPIES = 1_000_000;

  private final FaultClass line;
  private final ExpressionCompiler compiler;
  private final Map<TokenKind, Expression> clauses = new EnumMap<>(TokenKind.class);

  private FaultClassCompiler(FaultClass line, ExpressionCompiler compiler) {
    this.line = line;
    this.compiler = compiler;
    for (FaultClause clause : line.getClauses()) {
      TokenKind keyword = Nodes.keyword(clause);
      if (clauses.putIfAbsent(keyword, clause.getValue()) != null) {
        compiler
            .diagnostics()
            .error(Code.DUPLICATE, Nodes.head(clause), "this fault already has its " + keyword);
      }
    }
  }

  /** Compiles the faults of a type. Those that have no cell are checked, but left out. */
  static List<Unit.FaultClass> all(
      UnitTypeBlock type, ExpressionCompiler compiler, Function<Member, CellLayout.Place> places) {
    return EcoreUtil2.typeSelect(type.getBody().getStatements(), FaultClass.class).stream()
        .filter(it -> !compiler.environment().parsed().syntax().isBroken(it))
        .flatMap(
            it ->
                new FaultClassCompiler(it, compiler).compile(places.apply(it.getFault())).stream())
        .toList();
  }

  private Optional<Unit.FaultClass> compile(CellLayout.Place place) {
    DelayExpression occurs = delay(TokenKind.OCCURS);
    DelayExpression lasts = delay(TokenKind.LASTS);
    Expression arrival = clauses.get(TokenKind.OCCURS);
    if (arrival != null && !(occurs.length() instanceof Expr.Variate)) {
      compiler.reject(
          Code.TYPE,
          arrival,
          "a fault OCCURS by a law: write EXPONENTIAL(%s) for a rate, or CONSTANT(%1$s) for a time"
              .formatted(Nodes.text(arrival)));
    }
    int copies =
        count(TokenKind.COPIES, MAX_COPIES)
            .orElse(clauses.containsKey(TokenKind.COPIES) ? MAX_COPIES : 1);
    int initially = count(TokenKind.INITIALLY, copies).orElse(0);
    return CellLayout.indices(place.cells()).stream()
        .findAny()
        .map(cell -> new Unit.FaultClass(cell, occurs, lasts, copies, initially));
  }

  private DelayExpression delay(TokenKind clause) {
    return Optional.ofNullable(clauses.get(clause))
        .flatMap(it -> DelayCompiler.of(it, compiler))
        .orElse(DelayExpression.forever(Nodes.span(line)));
  }

  private OptionalInt count(TokenKind clause, int most) {
    Expression written = clauses.get(clause);
    return written == null ? OptionalInt.empty() : count(written, clause.name(), most, compiler);
  }

  /** A constant number of copies. Empty after an error, or while an INPUT has no value. */
  static OptionalInt count(Expression written, String role, int most, ExpressionCompiler compiler) {
    Optional<Rational> value =
        compiler.as(Type.NUMBER, written, CellLayout.constant(written, role, compiler)).constant();
    long count = value.map(it -> it.toWhole().orElse(-1)).orElse(-1L);
    if (count >= 0 && count <= most) {
      return OptionalInt.of((int) count);
    }
    value.ifPresent(
        it ->
            compiler.badValue(
                written,
                String.format(
                    Locale.ROOT,
                    "%s must be a whole number from 0 to %,d, not %s",
                    role,
                    most,
                    it)));
    return OptionalInt.empty();
  }
}
