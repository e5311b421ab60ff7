package org.relmodel.dsl.generator.stages;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.detection.Detection;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;

/**
 * Compiles each DETECTION, where it stands or where COVERED first needs it, and evaluates COVERED.
 */
public final class DetectionBlocks {
  private static final int MAX_CHECKS = 1000;

  /**
   * How many factors of a coverage, or of its complement, the probability of a failure is assumed
   * to have. Each adds its relative error.
   */
  private static final double AMPLIFICATION = 10;

  private final Environment environment;
  private final RunContext context;
  private final Map<DetectionBlock, Optional<DetectionNumbers>> compiled = new HashMap<>();
  private double error;

  public DetectionBlocks(Environment environment, RunContext context) {
    this.environment = environment;
    this.context = context;
  }

  /** An estimate of the relative error that the coverages used bring to an answer. */
  public double error() {
    return error;
  }

  Optional<DetectionNumbers> read(DetectionBlock block) {
    if (!compiled.containsKey(block) && !environment.isFrozen()) {
      BlockProperties own = new BlockProperties(environment, block);
      List<BlockProperties> inner =
          BlockCompiler.within(block, DetectorBlock.class, environment).stream()
              .map(it -> new BlockProperties(environment, it))
              .toList();
      compiled.put(block, DetectionCompiler.compile(own, inner));
    }
    return compiled.getOrDefault(block, Optional.empty());
  }

  public Value covered(Reference call, DetectionBlock block, ExpressionCompiler compiler) {
    List<Expression> arguments = call.getArguments().getItems();
    OptionalLong checks = compiler.whole(arguments.get(1), "the number of spares checked");
    if (checks.isPresent() && !new Interval(0, MAX_CHECKS).contains(checks.getAsLong())) {
      return compiler.badValue(
          arguments.get(1), "the number of spares checked must be within 0.." + MAX_CHECKS);
    }
    Optional<DetectorBlock> detector =
        arguments.stream().skip(2).findFirst().flatMap(it -> detector(it, block));
    if ((arguments.size() > 2 && detector.isEmpty()) || !areInputsDefined(call, block)) {
      return Value.invalid();
    }
    Optional<DetectionNumbers> numbers = read(block);
    if (numbers.isEmpty() || checks.isEmpty()) {
      return new Value.Unknown(Type.NUMBER);
    }
    try {
      Rational value =
          numbers.get().covered((int) checks.getAsLong(), indexOf(detector, block), context());
      double uncovered = Rational.ONE.subtract(value).doubleValue();
      if (!environment.isFrozen()) {
        error = Math.max(error, uncovered > 0 ? AMPLIFICATION * Detection.ERROR / uncovered : 0);
      }
      return Value.number(value);
    } catch (LimitException limit) {
      return environment.reject(
          Code.TOO_LARGE, block.getHead(), String.valueOf(limit.getMessage()));
    }
  }

  /**
   * For a block that has been read: the coverage, or a detector's share. Empty if it has no value.
   */
  public Optional<Rational> valueOf(
      DetectionBlock block, int sparesChecked, Optional<DetectorBlock> detector) {
    try {
      return compiled
          .getOrDefault(block, Optional.empty())
          .map(
              numbers ->
                  numbers.covered(sparesChecked, indexOf(detector, block), RunContext.standard()));
    } catch (LimitException tooLong) {
      return Optional.empty();
    }
  }

  /** A compiled model outlives the run that compiled it, which may since have been cancelled. */
  private RunContext context() {
    return environment.isFrozen() ? RunContext.standard() : context;
  }

  private static OptionalInt indexOf(Optional<DetectorBlock> detector, DetectionBlock block) {
    return detector.stream()
        .mapToInt(
            EcoreUtil2.typeSelect(block.getBody().getStatements(), DetectorBlock.class)::indexOf)
        .findAny();
  }

  private Optional<DetectorBlock> detector(Expression written, DetectionBlock block) {
    List<DetectorBlock> all =
        EcoreUtil2.typeSelect(block.getBody().getStatements(), DetectorBlock.class);
    String name = Nodes.text(written);
    Optional<DetectorBlock> found =
        all.stream().filter(it -> it.getHead().getName().equalsIgnoreCase(name)).findFirst();
    if (found.isEmpty()) {
      environment
          .diagnostics()
          .add(
              Diagnostic.error(
                      Code.UNDEFINED_BLOCK,
                      Nodes.span(written),
                      "%s has no detector %s".formatted(block.getHead().getName(), name))
                  .suggesting(name, all.stream().map(it -> it.getHead().getName()).toList()));
    }
    return found;
  }

  /**
   * Whether every constant that a block reads is defined before a call. If not, that has been
   * reported.
   */
  private boolean areInputsDefined(Reference call, DetectionBlock block) {
    Optional<String> obstacle =
        EcoreUtil2.getContainerOfType(call, DetectionBlock.class) != null
            ? Optional.of("COVERED cannot stand inside a DETECTION")
            : EcoreUtil2.eAllOfType(block, Reference.class).stream()
                .flatMap(it -> Symbols.target(it).stream())
                .filter(
                    it ->
                        (it instanceof Definition || it instanceof InputConstant)
                            && Symbols.owner(it).isEmpty())
                .filter(it -> Nodes.span(it).end() > Nodes.span(call).offset())
                .findFirst()
                .map(
                    it ->
                        "%s needs %s, which is not defined until line %s"
                            .formatted(
                                block.getHead().getName(), it.getName(), environment.lineOf(it)));
    obstacle.ifPresent(message -> environment.reject(Code.MISPLACED, call, message));
    return obstacle.isEmpty();
  }
}
