package org.relmodel.analysis.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.analysis.ClosedForms.assertEncloses;
import static org.relmodel.analysis.ClosedForms.failed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.analysis.ToyFormat;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Origin;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;
import org.relmodel.engine.solution.Method;

class MethodSelectorTest {
  private static final double RATE = 0.01;
  private static final double TIME = 5;
  private static final Span PLACE = new Span(0, 0);
  private static final Interval BIT = new Interval(0, 1);
  private static final Origin NO_TEXT = new Origin() {};
  private static final SolveRequest REQUEST = SolveRequest.of(Settings.NONE, List.of());
  private static final RunContext CONTEXT =
      RunContext.standard().withThreads(1).withMemory(1 << 30);

  /** The method and the megabytes of each attempt. */
  private final List<Method> methods = new ArrayList<>();

  private final List<Long> megabytes = new ArrayList<>();

  private static RuleModel oneSlot(
      Slot slot, List<Death> deaths, List<Rule> rules, Cause... causes) {
    return new RuleModel(
        List.of(slot),
        List.of(new StartState(List.of(0L), Rational.ONE)),
        deaths,
        rules,
        List.of(causes),
        false);
  }

  private static Instance instance(RuleModel written, Optional<StageSystem> stages, Origin origin) {
    RuleSystem rules =
        new RuleSystem(
            written,
            stages,
            () -> stages.map(it -> new Lowering(it, 1, CONTEXT)),
            List.of(),
            PLACE);
    return new Instance(
        Settings.NONE,
        new SourceMap(new SourceText("model", "")),
        PLACE,
        new Instance.Mission(TIME, true, 0, 0),
        Optional.of(rules),
        List.of(),
        Optional.empty(),
        origin);
  }

  /** One component, as rules. */
  private static Instance component(Origin origin) {
    Condition isDown =
        new Condition(
            Exprs.comparison(new Expr.Variable(0, BIT), Relation.EQUAL, Exprs.constant(1)), PLACE);
    Rule fails =
        new Rule(
            List.of(),
            List.of(new Update(Exprs.constant(0), Exprs.constant(1))),
            new Timing.Exponential(new Expr.Constant(ToyFormat.exact(RATE)), false),
            PLACE);
    RuleModel rules =
        oneSlot(
            new Slot("DOWN", BIT),
            List.of(new Death(isDown, 0)),
            List.of(fails),
            new Cause("down", PLACE),
            Cause.deadEnd(PLACE));
    return instance(rules, Optional.empty(), origin);
  }

  /** A stage of four modules with perfect coverage, of which one is needed. */
  private static Instance quad() {
    Fault fault =
        new Fault(Optional.empty(), Parameter.unnamed(ToyFormat.exact(RATE)), Rational.ONE, PLACE);
    Stage stage = new Stage("quad", PLACE, 4, 1, List.of(), 0, List.of(fault), true);
    RuleModel frame =
        oneSlot(StageSystem.flag(stage.name()), List.of(), List.of(), Cause.deadEnd(PLACE));
    return instance(
        frame, Optional.of(new StageSystem(List.of(stage), List.of(), List.of(), frame)), NO_TEXT);
  }

  private MethodSelector recording(Instance instance, MethodSelector.Work work) {
    return new MethodSelector(
        instance,
        (own, prepared, request, context) -> {
          methods.add(request.method());
          megabytes.add(context.memory() >> 20);
          context.checkCancelled();
          return work.run(own, prepared, request, context);
        });
  }

  private MethodSelector solving(Instance instance) {
    return recording(instance, MethodSelector.Work.SOLVING);
  }

  /**
   * Its attempts fail with a code, and with their memory as the message, unless they pass a test.
   */
  private MethodSelector failing(Instance instance, Code code, Predicate<RunContext> passes) {
    return recording(
        instance,
        (own, prepared, request, context) ->
            passes.test(context)
                ? prepared.solve(request.options(own))
                : Outcome.failure(limit(code, context)));
  }

  private static Diagnostic limit(Code code, RunContext context) {
    return Diagnostic.error(code, PLACE, context.memory() + " bytes");
  }

  private static Answer only(Outcome<List<Answer>> outcome) {
    assertThat(outcome.result().orElseThrow()).hasSize(1);
    return outcome.result().orElseThrow().get(0);
  }

  private static void assertQuad(Outcome<List<Answer>> outcome) {
    assertEncloses(only(outcome), Math.pow(failed(RATE, TIME), 4));
  }

  @Test
  void stagesThatFitAreSolvedExactlyInOneAttempt() {
    assertQuad(solving(quad()).solve(REQUEST.allowing(Fallback.WHEN_TOO_LARGE), CONTEXT));
    assertThat(methods).containsExactly(Method.AUTO);
  }

  @Test
  void stagesWithTooManyStatesAreDecomposed() {
    Outcome<List<Answer>> outcome =
        solving(quad())
            .solve(
                REQUEST.allowing(new Fallback(OptionalInt.of(2), Double.POSITIVE_INFINITY)),
                CONTEXT);
    assertQuad(outcome);
    assertThat(only(outcome).solution().method()).isEqualTo(Method.CARE);
    assertThat(outcome.has(Code.NEEDS_DECOMPOSITION)).isFalse();
  }

  @Test
  void stagesThatTakeTooLongAreDecomposed() {
    assertQuad(
        solving(quad()).solve(REQUEST.allowing(new Fallback(OptionalInt.empty(), -1)), CONTEXT));
    assertThat(methods).containsExactly(Method.AUTO, Method.CARE);
  }

  @Test
  void nothingIsDecomposedUnlessTheRequestAllowsIt() {
    Outcome<List<Answer>> outcome =
        solving(quad()).solve(REQUEST, CONTEXT.withMaxStates(2).withoutPruning());
    assertThat(outcome.result()).isEmpty();
    assertThat(outcome.has(Code.NEEDS_DECOMPOSITION)).isTrue();
    assertThat(methods).containsExactly(Method.AUTO);
  }

  @Test
  void cancellationIsNotTakenForSlowness() {
    assertThatThrownBy(
            () ->
                solving(quad())
                    .solve(
                        REQUEST.allowing(Fallback.WHEN_TOO_LARGE), CONTEXT.watchedBy(() -> true)))
        .isInstanceOf(CancellationException.class);
    assertThat(methods).containsExactly(Method.AUTO);
  }

  @Test
  void aMistakeInTheModelHasNoFallback() {
    assertThat(
            failing(quad(), Code.VALUE, unused -> false)
                .solve(REQUEST.allowing(Fallback.WHEN_TOO_LARGE), CONTEXT))
        .isEqualTo(Outcome.failure(limit(Code.VALUE, CONTEXT)));
    assertThat(methods).containsExactly(Method.AUTO);
  }

  @Test
  void theLimitsOfAFallbackDoNotBindAModelThatHasNoCheaperApproach() {
    SolveRequest request = REQUEST.allowing(new Fallback(OptionalInt.of(1), -1));
    assertEncloses(only(solving(component(NO_TEXT)).solve(request, CONTEXT)), failed(RATE, TIME));
  }

  @Test
  void halvesTheMemoryUntilTheGraphFits() {
    MethodSelector selector =
        failing(component(NO_TEXT), Code.MEMORY_LIMIT, it -> it.memory() <= 256 << 20);
    assertEncloses(only(selector.solve(REQUEST, CONTEXT)), failed(RATE, TIME));
    assertThat(megabytes).containsExactly(1024L, 512L, 256L);
  }

  @Test
  void reportsTheFirstLimitIfThreeHalvingsDoNotHelp() {
    assertThat(
            failing(component(NO_TEXT), Code.MEMORY_LIMIT, unused -> false).solve(REQUEST, CONTEXT))
        .isEqualTo(Outcome.failure(limit(Code.MEMORY_LIMIT, CONTEXT)));
    assertThat(megabytes).containsExactly(1024L, 512L, 256L, 128L);
  }

  @Test
  void doesNotHalveTheMemoryWherePruningIsNotAllowed() {
    MethodSelector selector = failing(component(NO_TEXT), Code.MEMORY_LIMIT, unused -> false);
    assertThat(selector.solve(REQUEST, CONTEXT.withoutPruning()).result()).isEmpty();
    assertThat(selector.solve(REQUEST.by(Method.RANDOMIZATION), CONTEXT).result()).isEmpty();
    assertThat(megabytes).containsExactly(1024L, 1024L);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SQUARING", "WHITE", "CARE", "INTEGRAL"})
  void aMethodIsRefusedOnlyForAnInstanceThatItDoesNotSupport(Method method) {
    assertThat(
            MethodSelector.obstacles(component(NO_TEXT), method).stream()
                .anyMatch(Diagnostic::isError))
        .isEqualTo(method == Method.CARE || method == Method.INTEGRAL);
    assertThat(MethodSelector.obstacles(quad(), method).stream().anyMatch(Diagnostic::isError))
        .isEqualTo(method == Method.INTEGRAL);
  }
}
