package org.relmodel.dsl.generator.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.rules.CompiledRules;
import org.relmodel.dsl.generator.rules.RuleOrigin;
import org.relmodel.dsl.generator.stages.BlockCompiler;
import org.relmodel.dsl.generator.stages.DetectionBlocks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.formats.sure.QuotedText;

/**
 * A model under one choice of settings: its diagnostics, its values and its rules. It is immutable,
 * and any thread may read it: the constructor freezes the environment, and everything is reached
 * through final fields.
 */
public final class CompiledModel {
  private final Environment environment;
  private final List<Diagnostic> diagnostics;
  private final Optional<RuleModel> rules;
  private final Optional<StageSystem> stages;
  private final Supplier<Optional<Lowering>> lowering;
  private final Optional<Network> network;
  private final DetectionBlocks detections;
  private final Map<TypeBlock, FaultType> faultTypes;
  private final Map<String, Expression> parameters;
  private final boolean hasPasses;
  private final List<RuleOrigin> origins;
  private final List<Condition> assertions;

  CompiledModel(
      Compilation compilation,
      BlockCompiler blocks,
      Optional<RuleModel> rules,
      Optional<StageSystem> stages,
      Optional<Network> network,
      CompiledRules written) {
    environment = compilation.environment;
    environment.freeze();
    detections = compilation.detections;
    faultTypes = blocks.faultTypes();
    parameters = blocks.parameters();
    hasPasses = written.causes().stream().anyMatch(it -> it.pass().isPresent());
    origins = written.origins();
    assertions = written.assertions();
    diagnostics = environment.diagnostics().inSourceOrder();
    boolean isValid =
        diagnostics.stream().noneMatch(found -> found.isError() && found.code() != Code.OPEN_RATE);
    boolean areStagesComplete = stages.isPresent() || blocks.subsystems().isEmpty();
    this.rules =
        isValid && areStagesComplete && missingInputs().isEmpty() ? rules : Optional.empty();
    this.network = network.filter(unused -> isValid && missingInputs().isEmpty());
    this.stages = this.rules.flatMap(unused -> stages);
    lowering =
        Suppliers.memoize(() -> this.stages.map(it -> new Lowering(it, 1, RunContext.standard())));
  }

  /** The same text under other settings, with its causes split by pass if these are. */
  public CompiledModel with(Settings other, RunContext context) {
    return ModelCompiler.compile(parsed(), other, hasPasses(), context);
  }

  /** Whether the passes of some DEATHIF are causes of their own. */
  public boolean hasPasses() {
    return hasPasses;
  }

  public ParsedModel parsed() {
    return environment.parsed();
  }

  public Settings settings() {
    return environment.settings();
  }

  /** The errors, warnings and notes, in source order. A missing INPUT is not among them. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /**
   * The handwritten rules, if the model has a start, all its INPUTs, and no error but for open
   * rates.
   */
  public Optional<RuleModel> rules() {
    return rules;
  }

  /** Those rules together with the stages, if there are any. */
  public Optional<StageSystem> stages() {
    return stages;
  }

  /**
   * The stages as rules, with an exponential delay for each uniform one.
   *
   * @throws LimitException if that takes too many rules
   */
  public Optional<Lowering> lowering() {
    return lowering.get();
  }

  /** The units and links, if the model has any, all its INPUTs, and no error. */
  public Optional<Network> network() {
    return network;
  }

  /** Empty if the block has an error, or needs an INPUT that has no value. */
  public Optional<FaultType> faultType(TypeBlock block) {
    return Optional.ofNullable(faultTypes.get(block));
  }

  /**
   * The coverage of a DETECTION, or one detector's share. Empty if the block has an error, or needs
   * an INPUT that has no value.
   */
  public Optional<Rational> covered(
      DetectionBlock block, int sparesChecked, Optional<DetectorBlock> detector) {
    return detections.valueOf(block, sparesChecked, detector);
  }

  /** An estimate of the relative error that COVERED brings to an answer; 0 if it is not used. */
  public double coverageError() {
    return detections.error();
  }

  /** By the name that exports give it, what was written for each parameter of a block. */
  public Map<String, Expression> parameters() {
    return parameters;
  }

  public RuleOrigin origin(int rule) {
    return origins.get(rule);
  }

  public Value valueOf(Symbol symbol) {
    return environment.valueOf(symbol);
  }

  /** The scope of the constants and the properties. */
  public Scope scope() {
    return new Scope(new ExpressionCompiler(environment));
  }

  /** What ASSERT asks of every state. */
  public List<Condition> assertions() {
    return assertions;
  }

  /** Whether a name's value depends on the state. */
  public boolean isVariable(Symbol symbol) {
    return environment.isVariable(symbol);
  }

  public List<InputConstant> missingInputs() {
    return environment.missingInputs();
  }

  /** The constants that are single numbers or conditions, options among them, in source order. */
  public List<Symbol> constants() {
    return parsed().symbols().all().stream()
        .filter(symbol -> symbol instanceof Definition || symbol instanceof InputConstant)
        .filter(
            symbol ->
                !isVariable(symbol)
                    && EnumSet.of(Type.NUMBER, Type.CONDITION).contains(valueOf(symbol).type()))
        .toList();
  }

  /**
   * The value of a constant number, or of each element of a constant array, by the name that a
   * setting gives it.
   */
  public Map<String, Rational> numbersOf(Symbol symbol) {
    Map<String, Rational> numbers = new LinkedHashMap<>();
    Value value = valueOf(symbol);
    if (!(symbol instanceof Definition || symbol instanceof InputConstant) || isVariable(symbol)) {
      return numbers;
    }
    if (value instanceof Value.Array array && array.element() == Type.NUMBER) {
      Streams.forEachPair(
          array.names(symbol.getName()),
          array.items().stream(),
          (name, item) -> item.constant().ifPresent(it -> numbers.put(name, it)));
    } else if (value.type() == Type.NUMBER) {
      value.constant().ifPresent(it -> numbers.put(symbol.getName(), it));
    }
    return numbers;
  }

  /** The elements of a constant array that quoted text names, with the values that it finds. */
  public Map<String, Rational> quotedElements(Symbol array) {
    Map<String, Rational> named = new LinkedHashMap<>();
    environment
        .elementsOf(array)
        .forEach(
            (name, value) ->
                value
                    .constant()
                    .filter(unused -> quoted().names(name))
                    .ifPresent(it -> named.put(name, it)));
    return named;
  }

  public QuotedText quoted() {
    return environment.quoted();
  }

  /** The keys of the names in rates that are left to quoted text, to SURE or to a setting. */
  public Set<String> openNames() {
    return environment.undefined().open();
  }

  /** Whether an option is on at an offset in the text. */
  public boolean isOn(OptionConstant option, int offset) {
    return environment.options().level(option, offset) > 0;
  }

  /** An option at the end of the text: 0 for OFF, 2 for ON, or the number that it was given. */
  public long level(OptionConstant option) {
    return environment.options().level(option, Integer.MAX_VALUE);
  }
}
