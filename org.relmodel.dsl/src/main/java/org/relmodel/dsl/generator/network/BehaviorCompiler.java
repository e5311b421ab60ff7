package org.relmodel.dsl.generator.network;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Assign;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.MemoryCell;
import org.relmodel.dsl.ast.Port;
import org.relmodel.dsl.ast.RecordLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Stop;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.DelayCompiler;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.ReferenceCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Update;
import org.relmodel.engine.simulation.network.Action;
import org.relmodel.engine.simulation.network.DelayExpression;
import org.relmodel.engine.simulation.network.Network;

/**
 * Compiles a BEHAVIOR for one unit. Its loops run during the mission, so their bounds may be
 * anything.
 */
final class BehaviorCompiler {
  private final NetworkCompiler network;
  private final Environment environment;
  private final String unit;
  private final Function<Member, CellLayout.Place> places;
  private final List<String> outputs;

  /** {@code outputs} has the keys of the names of the unit's outputs, in their order. */
  BehaviorCompiler(
      NetworkCompiler network,
      String unit,
      Function<Member, CellLayout.Place> places,
      List<String> outputs) {
    this.network = network;
    environment = network.environment;
    this.unit = unit;
    this.places = places;
    this.outputs = outputs;
  }

  List<Action> compile(UnitTypeBlock type, ExpressionCompiler compiler) {
    return block(type.getBehavior(), compiler);
  }

  private List<Action> block(@Nullable Block block, ExpressionCompiler compiler) {
    return block == null
        ? List.of()
        : block.getStatements().stream()
            .filter(this::isParsed)
            .flatMap(it -> actions(it, compiler))
            .toList();
  }

  private boolean isParsed(@Nullable EObject part) {
    return part != null && !environment.parsed().syntax().isBroken(part);
  }

  private Stream<Action> actions(Statement statement, ExpressionCompiler compiler) {
    Span span = Nodes.span(statement);
    boolean isGuardedTransition =
        statement instanceof Conditional rule && rule.getTransition() != null;
    if (!Place.BEHAVIOR.admits(statement) || isGuardedTransition) {
      reportMisplaced(statement);
      return Stream.empty();
    } else if (statement instanceof Assign assign) {
      return assign(assign, compiler).stream();
    } else if (statement instanceof Conditional conditional) {
      return branch(conditional, compiler);
    } else if (statement instanceof Loop loop) {
      return loop(loop, compiler);
    } else if (statement instanceof Stop stop) {
      return Stream.of(new Action.Stop(stop.isOfRun(), span));
    } else if (statement instanceof RecordLine line) {
      Value value = compiler.compile(line.getValue());
      int name = compiler.mode() == EvaluationMode.NEVER ? 0 : network.record(line.getLabel());
      return CellLayout.items(
              value.type() == Type.CONDITION
                  ? value
                  : compiler.as(Type.NUMBER, line.getValue(), value))
          .stream()
          .map(it -> new Action.Report(name, it.expr(), span));
    }
    throw new IllegalStateException("no compiler for " + Construct.of(statement));
  }

  private void reportMisplaced(Statement statement) {
    List<String> legal =
        Place.BEHAVIOR.constructs().stream()
            .filter(Construct::hasKeyword)
            .map(Construct::title)
            .toList();
    environment.error(
        Code.MISPLACED,
        Nodes.head(statement),
        "a BEHAVIOR holds only assignments, " + Prose.listed(legal) + "; move this out");
  }

  private Stream<Action> branch(Conditional conditional, ExpressionCompiler compiler) {
    Expression written = conditional.getCondition();
    Value condition = isParsed(written) ? compiler.condition(written) : Value.invalid();
    List<Action> whenTrue =
        block(conditional.getWhenTrue(), compiler.with(compiler.mode().given(condition, true)));
    List<Action> whenFalse =
        block(conditional.getWhenFalse(), compiler.with(compiler.mode().given(condition, false)));
    return CellLayout.items(condition).stream()
        .map(it -> new Action.Branch(it.expr(), whenTrue, whenFalse, Nodes.span(written)));
  }

  private Stream<Action> loop(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    if (!isParsed(variable)) {
      return Stream.empty();
    }
    environment.checkUnique(variable);
    CellLayout.Place counter =
        network.cells.add(
            variable.getName(),
            Network.Use.OTHER,
            Value.number(Rational.ZERO),
            Nodes.head(variable));
    List<Action> body = block(loop.getBody(), compiler.with(variable, counter.value()));
    Stream<List<Expression>> ranges =
        variable.getMembers() == null
            ? Stream.of(List.of(variable.getFirst(), variable.getLast()))
            : variable.getMembers().getItems().stream()
                .map(
                    it ->
                        it instanceof Slice range
                            ? List.of(range.getFirst(), range.getLast())
                            : List.of(it, it));
    return ranges.map(ends -> ends.stream().map(compiler::number).toList()).toList().stream()
        .flatMap(
            ends ->
                ends.get(0) instanceof Value.Scalar first
                        && ends.get(1) instanceof Value.Scalar last
                    ? Stream.of(
                        new Action.Repeat(
                            CellLayout.indices(counter.cells()).get(0),
                            first.expr(),
                            last.expr(),
                            body,
                            Nodes.span(variable)))
                    : Stream.empty());
  }

  private Optional<Action> assign(Assign assign, ExpressionCompiler compiler) {
    Reference target = assign.getTarget();
    Value value =
        assign.getStep() == null
            ? CellLayout.valueOrList(assign.getValue(), compiler)
            : compiler.stepped(assign, target, assign.getStep());
    Optional<DelayExpression> delay =
        Optional.ofNullable(assign.getDelay()).flatMap(it -> DelayCompiler.of(it, compiler));
    return assignable(assign, compiler)
        .map(
            member -> {
              CellLayout.Place place = places.apply(member);
              List<Value.Scalar> cells =
                  CellLayout.items(
                      new ReferenceCompiler(compiler, target, Optional.of(place.cells()))
                          .valueOrArray());
              List<Value.Scalar> values =
                  CellLayout.fitted(
                      value,
                      assign.getStep() == null ? assign.getValue() : target,
                      Nodes.text(target) + " of the unit " + unit,
                      cells.size(),
                      place.isBoolean(),
                      compiler);
              List<Update> updates =
                  IntStream.range(0, values.size())
                      .mapToObj(at -> new Update(cells.get(at).expr(), values.get(at).expr()))
                      .toList();
              return member instanceof Port
                  ? new Action.Send(
                      outputs.indexOf(Names.key(member.getName())),
                      updates,
                      delay,
                      Nodes.span(assign))
                  : new Action.Store(updates, Nodes.span(assign));
            });
  }

  /**
   * The output or the memory that is assigned. If the target is neither, that has been reported.
   */
  private Optional<Member> assignable(Assign assign, ExpressionCompiler compiler) {
    Reference target = assign.getTarget();
    Symbol symbol = Symbols.target(target).orElse(null);
    if (symbol instanceof MemoryCell && assign.getDelay() != null) {
      environment.reject(
          Code.TYPE, assign.getDelay(), "memory changes at once; only an output has a delay");
    } else if (symbol instanceof MemoryCell
        || (symbol instanceof Port && NetworkNames.isOutput(symbol))) {
      return Optional.of((Member) symbol);
    } else if (symbol == null) {
      compiler.compile(target);
    } else {
      environment.reject(
          Code.TYPE,
          target,
          "a unit can assign only its outputs and its memory, and %s is %s"
              .formatted(
                  Nodes.name(target),
                  symbol instanceof Member member ? UnitMembers.noun(member) : "neither"));
    }
    return Optional.empty();
  }
}
