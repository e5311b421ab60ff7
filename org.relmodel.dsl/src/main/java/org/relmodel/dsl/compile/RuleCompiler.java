package org.relmodel.dsl.compile;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.DeathIf;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Prose;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/**
 * Compiles TRANTO, DEATHIF and CRITICAL, flattening the IF blocks and unrolling the loops around
 * them.
 */
final class RuleCompiler {
  /** In parts of the tree, over all passes of all loops: about half a million simple rules. */
  private static final long MAX_UNROLLED = 10_000_000;

  final List<Rule> rules = new ArrayList<>();
  final List<RuleOrigin> origins = new ArrayList<>();
  final List<Death> deaths = new ArrayList<>();
  final List<Cause> causes = new ArrayList<>();
  final CriticalCompiler criticals;

  /** The stages and groups whose FAILED some DEATHIF names. */
  final Set<NamedBlock> failuresTested = new LinkedHashSet<>();

  private final Environment environment;
  private final StateSpace space;
  private final Monitor monitor;
  private final Map<DeathIf, Integer> causeIndex = new HashMap<>();
  private final List<Condition> guards = new ArrayList<>();
  private long unrolled;

  RuleCompiler(Environment environment, StateSpace space, Monitor monitor) {
    this.environment = environment;
    this.space = space;
    this.monitor = monitor;
    criticals = new CriticalCompiler(environment);
  }

  static boolean isRule(Statement statement) {
    return statement instanceof Transition
        || statement instanceof DeathIf
        || statement instanceof CriticalLine
        || statement instanceof Conditional
        || statement instanceof Loop;
  }

  void compile(Statement statement, ExpressionCompiler compiler) {
    if (environment.parsed.syntax().isBroken(statement)) {
      return;
    }
    if (statement instanceof Transition transition) {
      transition(transition, compiler);
    } else if (statement instanceof DeathIf death) {
      death(death, compiler);
    } else if (statement instanceof Conditional conditional) {
      conditional(conditional, compiler);
    } else if (statement instanceof Loop loop) {
      loop(loop, compiler);
    } else if (statement instanceof CriticalLine critical) {
      critical(critical, compiler);
    } else {
      environment.findings.error(
          Code.MISPLACED,
          Nodes.head(statement),
          "only TRANTO, DEATHIF, CRITICAL, IF and FOR can stand inside IF or FOR; move this out");
    }
  }

  private void transition(Transition transition, ExpressionCompiler compiler) {
    TransitionCompiler parts = new TransitionCompiler(compiler, space);
    List<Update> updates = parts.updates(transition.getDestination());
    Timing timing = parts.timing(transition.getRate());
    if (compiler.reach() != Reach.NEVER) {
      rules.add(new Rule(guards, updates, timing, Nodes.span(transition)));
      origins.add(new RuleOrigin(transition, compiler));
    }
  }

  private void critical(CriticalLine line, ExpressionCompiler compiler) {
    if (guards.isEmpty()) {
      criticals.read(line, compiler);
    } else {
      environment.findings.error(
          Code.MISPLACED,
          Nodes.head(line),
          "critical pairs are fixed, so an IF around them cannot depend on the state");
    }
  }

  /** The stages that a DEATHIF names, in its own condition or in that of an IF around it. */
  private List<String> stagesOf(DeathIf death) {
    Set<Reference> tests = environment.testsIn(death);
    for (EObject outer : EcoreUtil2.getAllContainers(death)) {
      if (outer instanceof Conditional conditional && conditional.getCondition() != null) {
        tests.addAll(environment.testsIn(conditional.getCondition()));
      }
    }
    Set<Symbol> named = new TreeSet<>(Comparator.comparingInt(name -> Nodes.span(name).offset()));
    for (Reference test : tests) {
      Symbol name = Symbols.target(test).orElseThrow();
      named.add(name);
      if (test.eContainer().eContainer() instanceof Reference call
          && Nodes.name(call).equalsIgnoreCase(SpecialFunction.FAILED.name())) {
        failuresTested.add((NamedBlock) name.eContainer());
      }
    }
    return named.stream().map(Symbol::getName).toList();
  }

  private void death(DeathIf death, ExpressionCompiler compiler) {
    Span span = Nodes.span(death);
    if (causeIndex.putIfAbsent(death, causes.size()) == null) {
      List<String> stages = stagesOf(death);
      Cause.Kind kind = stages.isEmpty() ? Cause.Kind.OTHER : Cause.Kind.EXHAUSTION;
      causes.add(new Cause(Nodes.text(death.getCondition()), span, kind, stages));
    }
    if (compiler.condition(death.getCondition()) instanceof Value.Scalar condition
        && compiler.reach() != Reach.NEVER) {
      List<Expr> all =
          Stream.concat(guards.stream().map(Condition::expr), Stream.of(condition.expr())).toList();
      Condition whole = new Condition(Exprs.junction(Connective.AND, all), span);
      deaths.add(new Death(whole, requireNonNull(causeIndex.get(death))));
    }
  }

  private void conditional(Conditional conditional, ExpressionCompiler compiler) {
    Expression written = conditional.getCondition();
    Value condition =
        written == null || environment.parsed.syntax().isBroken(written)
            ? Value.invalid()
            : compiler.condition(written);
    if (conditional.getTransition() != null) {
      branch(conditional, List.of(conditional.getTransition()), compiler, condition, true);
      return;
    }
    branch(conditional, conditional.getWhenTrue().getStatements(), compiler, condition, true);
    if (conditional.getWhenFalse() != null) {
      branch(conditional, conditional.getWhenFalse().getStatements(), compiler, condition, false);
    }
  }

  private void branch(
      Conditional conditional,
      List<Statement> body,
      ExpressionCompiler compiler,
      Value condition,
      boolean truth) {
    int depth = guards.size();
    if (condition instanceof Value.Scalar guard && condition.constant().isEmpty()) {
      Expr expr = truth ? guard.expr() : Exprs.not(guard.expr());
      guards.add(new Condition(expr, Nodes.span(conditional.getCondition())));
    }
    ExpressionCompiler inside = compiler.with(compiler.reach().given(condition, truth));
    body.forEach(statement -> compile(statement, inside));
    guards.subList(depth, guards.size()).clear();
  }

  private void loop(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    List<Statement> body = loop.getBody().getStatements();
    Optional<Interval> passes = passes(loop, compiler);
    if (passes.isEmpty()) {
      // With no pass to make, the body is still checked for names and types.
      ExpressionCompiler inside =
          compiler.with(variable, new Value.Unknown(Type.NUMBER)).with(Reach.NEVER);
      body.forEach(statement -> compile(statement, inside));
      return;
    }
    LongStream.rangeClosed(passes.get().low(), passes.get().high())
        .takeWhile(unused -> unrolled <= MAX_UNROLLED)
        .mapToObj(value -> compiler.with(variable, Value.number(Rational.of(value))))
        .forEach(
            inside -> {
              monitor.checkCancelled();
              body.forEach(statement -> compile(statement, inside));
            });
  }

  private Optional<Interval> passes(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    if (variable == null || environment.parsed.syntax().isBroken(variable)) {
      return Optional.empty();
    }
    environment.checkUnique(variable);
    OptionalLong first = compiler.whole(variable.getFirst(), "the bound of a FOR loop");
    OptionalLong last = compiler.whole(variable.getLast(), "the bound of a FOR loop");
    if (first.isEmpty() || last.isEmpty() || compiler.reach() == Reach.NEVER) {
      return Optional.empty();
    }
    if (first.getAsLong() > last.getAsLong()) {
      reportEmpty(variable, "%s to %s".formatted(first.getAsLong(), last.getAsLong()));
      return Optional.empty();
    }
    return Optional.of(new Interval(first.getAsLong(), last.getAsLong()))
        .filter(passes -> fits(loop, passes));
  }

  /** {@code FOR J = I+1, N} is meant to be empty at the end, and {@code FOR I = 2, N} may be. */
  private void reportEmpty(LoopVariable variable, String bounds) {
    List<Reference> names = EcoreUtil2.getAllContentsOfType(variable, Reference.class);
    Span place = Nodes.span(variable);
    if (names.isEmpty()) {
      environment.findings.error(
          Code.VALUE, place, "a FOR loop counts upward, so it cannot go from " + bounds);
    } else if (names.stream()
        .flatMap(name -> Symbols.target(name).stream())
        .noneMatch(LoopVariable.class::isInstance)) {
      environment.findings.warning(
          Code.EMPTY_LOOP, place, "this loop goes from " + bounds + ", so it makes no rules");
    }
  }

  private boolean fits(Loop loop, Interval passes) {
    if (unrolled > MAX_UNROLLED) {
      return false;
    }
    double count = (double) passes.high() - passes.low() + 1;
    unrolled += (long) Math.min(count * Iterators.size(loop.eAllContents()), MAX_UNROLLED + 1.0);
    if (unrolled > MAX_UNROLLED) {
      environment.findings.error(
          Code.TOO_LARGE,
          Nodes.span(loop.getVariable()),
          "written out, the loops of this model would have more than "
              + Prose.count(MAX_UNROLLED, "part"));
    }
    return unrolled <= MAX_UNROLLED;
  }
}
