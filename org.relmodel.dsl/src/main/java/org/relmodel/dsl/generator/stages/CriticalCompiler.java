package org.relmodel.dsl.generator.stages;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.CriticalSet;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.expr.Interval;

/**
 * Compiles CRITICAL. Its module numbers are checked at the end, since a stage may come after it.
 */
final class CriticalCompiler {
  /** Some modules of a stage; all of them, if there is no subscript. */
  private record Member(Reference written, StageBlock stage, Optional<Interval> places) {}

  private record PendingSet(CriticalLine line, List<Member> members) {}

  private final Environment environment;
  private final List<PendingSet> pending = new ArrayList<>();
  private final Set<StageBlock> named = new HashSet<>();

  CriticalCompiler(Environment environment) {
    this.environment = environment;
  }

  void read(CriticalLine line, ExpressionCompiler compiler) {
    List<Member> members =
        line.getMembers().stream().flatMap(it -> member(it, compiler).stream()).toList();
    if (members.size() == line.getMembers().size() && compiler.mode() != EvaluationMode.NEVER) {
      pending.add(new PendingSet(line, members));
    }
  }

  boolean names(StageBlock stage) {
    return named.contains(stage);
  }

  private Optional<Member> member(Reference written, ExpressionCompiler compiler) {
    Optional<StageBlock> stage = environment.block(written, StageBlock.class);
    if (stage.filter(it -> !BlockKind.of(it).isOfModules()).isPresent()) {
      compiler.reject(Code.TYPE, written, "only a stage of MODULES has critical pairs");
      return Optional.empty();
    }
    stage.ifPresent(named::add);
    Group subscript = written.getArguments();
    if (subscript == null || stage.isEmpty()) {
      return stage.map(it -> new Member(written, it, Optional.empty()));
    }
    if (!subscript.isSquare() || subscript.getItems().size() != 1) {
      compiler.reject(
          Code.TYPE,
          written,
          "modules are named as %s[1] or %1$s[1..3]".formatted(Nodes.name(written)));
      return Optional.empty();
    }
    return places(subscript.getItems().get(0), compiler)
        .map(it -> new Member(written, stage.get(), Optional.of(it)));
  }

  private static Optional<Interval> places(Expression item, ExpressionCompiler compiler) {
    String role = "the number of a module";
    OptionalLong first =
        compiler.whole(item instanceof Slice slice ? slice.getFirst() : item, role);
    OptionalLong last = item instanceof Slice slice ? compiler.whole(slice.getLast(), role) : first;
    if (first.isEmpty() || last.isEmpty()) {
      return Optional.empty();
    }
    if (first.getAsLong() > last.getAsLong()) {
      compiler.badValue(
          item, "the range %s..%s is empty".formatted(first.getAsLong(), last.getAsLong()));
      return Optional.empty();
    }
    return Optional.of(new Interval(first.getAsLong(), last.getAsLong()));
  }

  /**
   * The critical sets, of the stages that compiled. A stage is numbered by its index in {@code
   * order}.
   */
  List<CriticalSet> finish(List<StageBlock> order, Map<StageBlock, Stage> stages) {
    List<CriticalSet> criticals = new ArrayList<>();
    Map<CriticalLine, Boolean> makesPair = new LinkedHashMap<>();
    for (PendingSet set : pending) {
      List<CriticalSet.Places> places = new ArrayList<>();
      Set<List<Integer>> pairable = new HashSet<>();
      for (Member member : set.members) {
        Stage stage = stages.get(member.stage);
        if (stage != null && isWithin(member, stage)) {
          Interval modules = member.places.orElse(new Interval(1, stage.modules()));
          CriticalSet.Places own =
              new CriticalSet.Places(
                  order.indexOf(member.stage), (int) modules.low(), (int) modules.high());
          places.add(own);
          IntStream.rangeClosed(own.first(), own.last())
              .filter(stage::canPair)
              .limit(2)
              .forEach(it -> pairable.add(List.of(own.stage(), it)));
        }
      }
      criticals.add(new CriticalSet(places, Nodes.span(set.line)));
      makesPair.merge(
          set.line, pairable.size() > 1 || places.size() < set.members.size(), Boolean::logicalOr);
    }
    makesPair.values().removeIf(Boolean::booleanValue);
    for (CriticalLine line : makesPair.keySet()) {
      environment.warning(
          Code.NO_EFFECT,
          Nodes.span(line),
          "this makes no pair: that takes two modules that are in use, and whose faults have a type");
    }
    return criticals;
  }

  private boolean isWithin(Member member, Stage stage) {
    Interval all = new Interval(1, stage.modules());
    Interval modules = member.places.orElse(all);
    if (!all.contains(modules)) {
      long outside = all.contains(modules.low()) ? modules.high() : modules.low();
      environment.reject(
          Code.VALUE,
          member.written,
          "%s has no module %s: its modules are %s".formatted(stage.name(), outside, all));
    }
    return all.contains(modules);
  }
}
