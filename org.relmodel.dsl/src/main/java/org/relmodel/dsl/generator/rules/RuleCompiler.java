package org.relmodel.dsl.generator.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Assertion;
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
import org.relmodel.dsl.ast.ToolOption;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.Trait;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Pass;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/**
 * Compiles TRANTO, DEATHIF, PRUNEIF, ASSERT and CRITICAL, flattening the IF blocks and unrolling
 * the loops around them.
 */
public final class RuleCompiler {
  /** A rule takes about a kilobyte, and a heap that is nearly full is collected for minutes. */
  private static final long BYTES_PER_RULE = 1500;

  private final List<Rule> rules = new ArrayList<>();
  private final List<RuleOrigin> origins = new ArrayList<>();
  private final List<Death> deaths = new ArrayList<>();
  private final List<Death> prunings = new ArrayList<>();
  private final List<Condition> assertions = new ArrayList<>();
  private final List<Cause> causes = new ArrayList<>();
  private final BiConsumer<CriticalLine, ExpressionCompiler> criticals;

  /** The stages and groups whose FAILED some DEATHIF names. */
  private final Set<NamedBlock> failuresTested = new LinkedHashSet<>();

  private final Environment environment;
  private final StateSpaceCompiler space;
  private final RunContext context;
  private final Map<DeathIf, Integer> causeIndex = new HashMap<>();
  private final List<Condition> guards = new ArrayList<>();
  private final LoopValues passes;
  private final Deque<Pass.Binding> loopValues = new ArrayDeque<>();
  private final PassCauses passCauses = new PassCauses();

  /** {@code criticals} is given each CRITICAL, once for each pass of the loops around it. */
  public RuleCompiler(
      Environment environment,
      StateSpaceCompiler space,
      BiConsumer<CriticalLine, ExpressionCompiler> criticals,
      RunContext context) {
    this.environment = environment;
    this.space = space;
    this.context = context;
    this.criticals = criticals;
    passes = new LoopValues(environment);
  }

  /** What has been compiled so far. */
  public CompiledRules result() {
    return new CompiledRules(rules, origins, deaths, prunings, assertions, causes, failuresTested);
  }

  public void compile(Statement statement, ExpressionCompiler compiler) {
    if (environment.parsed().syntax().isBroken(statement)) {
      return;
    }
    if (!Place.RULE_BLOCK.admits(statement)) {
      reportMisplaced(statement);
    } else if (statement instanceof Transition transition) {
      transition(transition, compiler);
    } else if (statement instanceof DeathIf death) {
      death(death, compiler);
    } else if (statement instanceof Assertion assertion) {
      guarded(assertion, Exprs::not, assertion.getCondition(), compiler)
          .ifPresent(fails -> assertions.add(new Condition(Exprs.not(fails.expr()), fails.span())));
    } else if (statement instanceof ToolOption option) {
      environment.options().read(option);
    } else if (statement instanceof Conditional conditional) {
      conditional(conditional, compiler);
    } else if (statement instanceof Loop loop) {
      loop(loop, compiler);
    } else if (statement instanceof CriticalLine critical) {
      critical(critical, compiler);
    } else {
      throw new IllegalStateException("no compiler for " + Construct.of(statement));
    }
  }

  /** The message names TRANTO first, and the blocks last. */
  private void reportMisplaced(Statement statement) {
    List<String> legal =
        Place.RULE_BLOCK.constructs().stream()
            .filter(it -> it.has(Trait.RULE))
            .sorted(
                Comparator.comparing((Construct it) -> it != Construct.TRANTO)
                    .thenComparing(it -> it.end().isPresent()))
            .map(it -> it.firstToken().name())
            .toList();
    environment.error(
        Code.MISPLACED,
        Nodes.head(statement),
        "only " + Prose.listed(legal) + " can stand inside IF or FOR; move this out");
  }

  private void transition(Transition transition, ExpressionCompiler compiler) {
    TransitionCompiler parts = new TransitionCompiler(compiler, space);
    List<Update> updates = parts.updates(transition.getDestination());
    Timing timing = parts.timing(transition.getRate());
    if (compiler.mode() != EvaluationMode.NEVER) {
      rules.add(new Rule(guards, updates, timing, Nodes.span(transition)));
      origins.add(new RuleOrigin(transition, new Scope(compiler)));
    }
    if (rules.size() == context.memory() / BYTES_PER_RULE) {
      passes.stop();
      environment.error(
          Code.MEMORY_LIMIT,
          Nodes.head(transition),
          "there is memory for only " + Prose.count(rules.size(), "rule"));
    }
  }

  private void critical(CriticalLine line, ExpressionCompiler compiler) {
    if (guards.isEmpty()) {
      criticals.accept(line, compiler);
    } else {
      environment.error(
          Code.MISPLACED,
          Nodes.head(line),
          "critical pairs are fixed, so an IF around them cannot depend on the state");
    }
  }

  /** The stages that a DEATHIF names, in its own condition or in that of an IF around it. */
  private List<String> stagesOf(DeathIf death) {
    Set<Reference> references = environment.stageReferencesIn(death);
    for (EObject outer : EcoreUtil2.getAllContainers(death)) {
      if (outer instanceof Conditional conditional && conditional.getCondition() != null) {
        references.addAll(environment.stageReferencesIn(conditional.getCondition()));
      }
    }
    Set<Symbol> named = new TreeSet<>(Comparator.comparingInt(name -> Nodes.span(name).offset()));
    for (Reference reference : references) {
      Symbol name = Symbols.target(reference).orElseThrow();
      named.add(name);
      if (reference.eContainer().eContainer() instanceof Reference call
          && Nodes.name(call).equalsIgnoreCase(SpecialFunction.FAILED.name())) {
        failuresTested.add((NamedBlock) name.eContainer());
      }
    }
    return named.stream().map(Symbol::getName).toList();
  }

  private void death(DeathIf death, ExpressionCompiler compiler) {
    if (causeIndex.putIfAbsent(death, causes.size()) == null) {
      causes.add(causeOf(death));
    }
    guarded(death, it -> it, death.getCondition(), compiler)
        .map(whole -> new Death(whole, requireNonNull(causeIndex.get(death))))
        .ifPresent(
            it -> {
              (death.isPrunes() ? prunings : deaths).add(it);
              if (!death.isPrunes() && !loopValues.isEmpty()) {
                passCauses.add(it, new Pass(List.copyOf(loopValues)));
              }
            });
  }

  /**
   * Gives each pass of a DEATHIF in a loop a cause of its own. Call it after all rules are
   * compiled.
   */
  public void splitCausesByPass() {
    passCauses.split(causes, List.of(deaths, prunings));
  }

  private Cause causeOf(DeathIf death) {
    String label = Nodes.text(death.getCondition());
    if (death.isPrunes()) {
      return new Cause("pruned: " + label, Nodes.span(death), Cause.Kind.PRUNED, List.of());
    }
    List<String> stages = stagesOf(death);
    return new Cause(
        label,
        Nodes.span(death),
        stages.isEmpty() ? Cause.Kind.OTHER : Cause.Kind.EXHAUSTION,
        stages);
  }

  /**
   * The conjunction of the guards with a condition or its negation. Empty if it is never evaluated.
   */
  private Optional<Condition> guarded(
      Statement statement,
      UnaryOperator<Expr> polarity,
      Expression written,
      ExpressionCompiler compiler) {
    if (!(compiler.condition(written) instanceof Value.Scalar condition)
        || compiler.mode() == EvaluationMode.NEVER) {
      return Optional.empty();
    }
    List<Expr> all =
        Stream.concat(
                guards.stream().map(Condition::expr), Stream.of(polarity.apply(condition.expr())))
            .toList();
    return Optional.of(new Condition(Exprs.junction(Connective.AND, all), Nodes.span(statement)));
  }

  private void conditional(Conditional conditional, ExpressionCompiler compiler) {
    Expression written = conditional.getCondition();
    Value condition =
        written == null || environment.parsed().syntax().isBroken(written)
            ? Value.invalid()
            : compiler.condition(written);
    if (conditional.getTransition() != null) {
      branch(written, List.of(conditional.getTransition()), compiler, condition, true);
      return;
    }
    branch(written, conditional.getWhenTrue().getStatements(), compiler, condition, true);
    if (conditional.getWhenFalse() != null) {
      branch(written, conditional.getWhenFalse().getStatements(), compiler, condition, false);
    }
  }

  private void branch(
      EObject place,
      List<Statement> body,
      ExpressionCompiler compiler,
      Value condition,
      boolean truth) {
    int depth = guards.size();
    if (condition instanceof Value.Scalar guard && condition.constant().isEmpty()) {
      Expr expr = truth ? guard.expr() : Exprs.not(guard.expr());
      guards.add(new Condition(expr, Nodes.span(place)));
    }
    ExpressionCompiler inside = compiler.with(compiler.mode().given(condition, truth));
    body.forEach(statement -> compile(statement, inside));
    guards.subList(depth, guards.size()).clear();
  }

  private void loop(Loop loop, ExpressionCompiler compiler) {
    LoopVariable variable = loop.getVariable();
    List<Statement> body = loop.getBody().getStatements();
    List<LoopValues.PassRange> ranges = passes.of(loop, compiler);
    if (ranges.isEmpty()) {
      // With no pass to make, the body is still checked for names and types.
      ExpressionCompiler inside =
          compiler.with(variable, new Value.Unknown(Type.NUMBER)).with(EvaluationMode.NEVER);
      body.forEach(statement -> compile(statement, inside));
    }
    for (LoopValues.PassRange passRange : ranges) {
      LongStream.rangeClosed(passRange.values().low(), passRange.values().high())
          .takeWhile(unused -> !passes.isOverLimit())
          .forEach(
              value -> {
                context.checkCancelled();
                Value holds = passRange.holds(value, compiler, variable);
                ExpressionCompiler inside =
                    compiler.with(variable, Value.number(Rational.of(value)));
                loopValues.addLast(new Pass.Binding(variable.getName(), value));
                branch(
                    variable,
                    body,
                    holds.constant().isPresent() ? inside : inside.with(EvaluationMode.POSSIBLE),
                    holds,
                    true);
                loopValues.removeLast();
              });
    }
  }
}
