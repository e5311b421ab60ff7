package org.relmodel.dsl.generator.stages;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.FaultLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Span;

/** Compiles a STAGE, with the checks that CARE III's input program made. */
final class StageCompiler {
  private static final int MAX_MODULES = 10_000;

  /** A FAULT, whose type may be declared further on. */
  private record PendingFault(
      Optional<TypeBlock> type, Parameter rate, Rational shape, Span span) {}

  private final BlockProperties properties;
  private final ParameterNames parameters;
  private final int modules;
  private final int need;
  private final int pairsAfter;
  private final List<Integer> inUse;
  private final List<FaultLine> lines;
  private final List<PendingFault> faults = new ArrayList<>();

  StageCompiler(BlockProperties properties, ParameterNames parameters) {
    this.properties = properties;
    this.parameters = parameters;
    modules = count(Property.MODULES, 1);
    need = count(Property.NEED, 1);
    pairsAfter = count(Property.PAIRS_AFTER, 0);
    inUse = inUse();
    lines = EcoreUtil2.typeSelect(properties.block.getBody().getStatements(), FaultLine.class);
    lines.stream()
        .filter(line -> !properties.compiler.environment().parsed().syntax().isBroken(line))
        .forEach(this::read);
    if (properties.isValid()) {
      checkCounts();
    }
  }

  private int count(Property property, int least) {
    return properties.count(property, least, MAX_MODULES);
  }

  private static boolean isCount(Rational value, int least) {
    return new Interval(least, MAX_MODULES).contains(value.toWhole().orElse(-1));
  }

  private List<Integer> inUse() {
    Value value = properties.value(Property.IN_USE).orElse(Value.invalid());
    List<Rational> counts =
        value instanceof Value.Array list
            ? list.elements().stream().map(it -> it.evaluate(new long[0])).toList()
            : value.constant().stream().toList();
    if (value instanceof Value.Distribution || !counts.stream().allMatch(it -> isCount(it, 1))) {
      properties.reject("IN_USE is a number of modules, or a list of such", Property.IN_USE);
      return List.of();
    }
    return counts.stream().map(it -> (int) it.toWhole().orElseThrow()).toList();
  }

  private void checkCounts() {
    if (need > modules) {
      properties.reject(
          "NEED is %s, but the stage has only %s".formatted(need, Prose.count(modules, "module")),
          Property.NEED);
      return;
    }
    if (pairsAfter > modules - need) {
      properties.reject(
          "PAIRS_AFTER is %s, but the stage can lose only %s"
              .formatted(pairsAfter, Prose.count(modules - need, "module")),
          Property.PAIRS_AFTER);
    }
    if (!Comparators.isInStrictOrder(inUse, Comparator.reverseOrder())) {
      properties.reject("the counts of IN_USE must descend, as in (5, 3)", Property.IN_USE);
    } else if (inUse.stream().anyMatch(count -> count < need || count > modules)) {
      properties.reject(
          "IN_USE must lie from NEED to MODULES, that is within %s..%s".formatted(need, modules),
          Property.IN_USE);
    }
  }

  private void read(FaultLine line) {
    ExpressionCompiler compiler = properties.compiler;
    Reference name = line.getType();
    Optional<TypeBlock> type =
        Optional.ofNullable(name).flatMap(it -> compiler.environment().block(it, TypeBlock.class));
    if (type.isPresent() && name.getArguments() != null) {
      compiler.reject(Code.TYPE, name, "a fault type takes no brackets");
    }
    Optional<Value.Distribution> distribution = distribution(line.getLaw());
    if (distribution.isPresent() && (name == null || type.isPresent())) {
      List<Rational> values = distribution.get().values();
      String role = lines.size() > 1 ? "RATE_" + (lines.indexOf(line) + 1) : "RATE";
      Parameter rate =
          parameters.add(
              properties.block, role, distribution.get().written().get(0), values.get(0));
      faults.add(
          new PendingFault(
              type, rate, values.size() > 1 ? values.get(1) : Rational.ONE, Nodes.span(line)));
    }
  }

  /** A bare rate stands for an exponential distribution. */
  private Optional<Value.Distribution> distribution(Expression written) {
    ExpressionCompiler compiler = properties.compiler;
    Value value = compiler.constantOrDistribution(written, "the rate of a FAULT");
    Rational rate = value.constant().orElse(null);
    if (rate != null && rate.signum() >= 0) {
      return Optional.of(
          new Value.Distribution(
              SpecialFunction.EXPONENTIAL, List.of(written), List.of(new Expr.Constant(rate))));
    } else if (rate != null) {
      compiler.badValue(written, "the rate of a FAULT must be 0 or more, not " + rate);
    } else if (value instanceof Value.Distribution distribution) {
      if (distribution.kind() != SpecialFunction.EXPONENTIAL
          && distribution.kind() != SpecialFunction.WEIBULL) {
        compiler.badValue(written, "a fault arrives at a rate, or by WEIBULL(rate, shape)");
      } else {
        return Optional.of(distribution);
      }
    }
    return Optional.empty();
  }

  /** Empty after an error in it or in one of its types, or while an INPUT has no value. */
  Optional<Stage> finish(Map<TypeBlock, FaultType> types, boolean isInSeries, boolean isPaired) {
    if (!properties.isValid()
        || faults.size() < lines.size()
        || !faults.stream().flatMap(it -> it.type.stream()).allMatch(types::containsKey)) {
      return Optional.empty();
    }
    BlockName name = properties.block.getHead();
    if (faults.isEmpty()) {
      properties
          .compiler
          .diagnostics()
          .warning(Code.NO_EFFECT, Nodes.head(name), "this stage has no FAULT, so it never fails");
    }
    for (Property property :
        isPaired ? List.<Property>of() : List.of(Property.IN_USE, Property.PAIRS_AFTER)) {
      properties.warnOfNoEffect(
          property, "it bears only on critical pairs, and no CRITICAL names this stage");
    }
    List<Fault> typed =
        faults.stream()
            .map(it -> new Fault(it.type.map(types::get), it.rate, it.shape, it.span))
            .toList();

    return Optional.of(
        new Stage(
            name.getName(),
            properties.head(),
            modules,
            need,
            inUse,
            pairsAfter,
            typed,
            isInSeries));
  }
}
