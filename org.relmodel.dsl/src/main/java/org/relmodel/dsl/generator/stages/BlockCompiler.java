package org.relmodel.dsl.generator.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.rules.CompiledRules;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.care2.schemes.Redundancy;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.care3.stages.CriticalSet;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.model.RuleModel;

/**
 * Compiles the blocks of stages in source order, and assembles the system once all have been read.
 */
public final class BlockCompiler {
  private final List<Subsystem> subsystems;

  private final Map<TypeBlock, FaultType> types = new HashMap<>();
  private final ParameterNames parameters;

  private final Environment environment;
  private final DetectionBlocks detections;
  private final CriticalCompiler criticals;
  private final List<StageBlock> stageBlocks;
  private final Map<StageBlock, StageCompiler> stageCompilers = new HashMap<>();

  /** Each is finished once it is known whether it is in series. */
  private final Map<Subsystem, Function<Boolean, Optional<Scheme>>> schemes = new LinkedHashMap<>();

  public BlockCompiler(Environment environment, DetectionBlocks detections) {
    this.detections = detections;
    criticals = new CriticalCompiler(environment);
    this.environment = environment;
    parameters = new ParameterNames(environment);
    List<Statement> statements = environment.parsed().root().getBody().getStatements();
    Stream.of(Subsystem.class, TypeBlock.class, DetectionBlock.class, UnitTypeBlock.class)
        .forEach(kind -> requireUnique(EcoreUtil2.typeSelect(statements, kind), environment));
    subsystems =
        EcoreUtil2.typeSelect(statements, Subsystem.class).stream()
            .filter(BlockCompiler::hasBody)
            .sorted(Comparator.comparing(it -> !BlockKind.of(it).isOfModules()))
            .toList();
    stageBlocks =
        subsystems.stream()
            .filter(it -> BlockKind.of(it).isOfModules())
            .map(StageBlock.class::cast)
            .toList();
  }

  /** The stages and groups at the top level, in the order of their slots: CARE III's first. */
  public List<Subsystem> subsystems() {
    return subsystems;
  }

  /** The fault types that are complete and have no error. */
  public Map<TypeBlock, FaultType> faultTypes() {
    return Map.copyOf(types);
  }

  /** By the name that exports give it, what was written for each parameter of a block. */
  public Map<String, Expression> parameters() {
    return parameters.written();
  }

  /** Reads a CRITICAL in one pass of the loops around it. */
  public void readCritical(CriticalLine line, ExpressionCompiler compiler) {
    criticals.read(line, compiler);
  }

  /** The parser reads no body if the block is nested too deeply, or if its name is missing. */
  public static boolean hasBody(NamedBlock block) {
    return block.getHead() != null && block.getBody() != null;
  }

  /** The blocks of a kind inside another, whose names must differ. */
  static <T extends NamedBlock> List<T> within(
      NamedBlock outer, Class<T> kind, Environment environment) {
    List<T> inner = EcoreUtil2.typeSelect(outer.getBody().getStatements(), kind);
    requireUnique(inner, environment);
    return inner;
  }

  private static void requireUnique(List<? extends NamedBlock> blocks, Environment environment) {
    Map<String, NamedBlock> byName = new HashMap<>();
    for (NamedBlock block : blocks) {
      String name = hasBody(block) ? block.getHead().getName() : "";
      NamedBlock earlier = byName.putIfAbsent(Names.key(name), block);
      if (earlier != null && !name.isEmpty()) {
        environment.reportDuplicate(block.getHead(), earlier);
      }
    }
  }

  /** Reads a block of the top level that has a body. A UNITTYPE is compiled with the network. */
  public void read(NamedBlock block) {
    if (block instanceof UnitTypeBlock) {
      return;
    }
    if (block instanceof DetectionBlock detection) {
      detections.read(detection);
    } else if (block instanceof TypeBlock type) {
      new FaultTypeCompiler(new BlockProperties(environment, type), parameters)
          .compile()
          .ifPresent(it -> types.put(type, it));
    } else if (block instanceof DualBlock group) {
      SchemeCompiler own = compiler(group);
      List<Optional<DualMode.Member>> members =
          within(group, StageBlock.class, environment).stream().map(this::member).toList();
      schemes.put(group, isInSeries -> own.group(members, isInSeries));
    } else {
      readStage((StageBlock) block);
    }
  }

  private void readStage(StageBlock stage) {
    if (stage.getScheme() == null) {
      stageCompilers.put(
          stage, new StageCompiler(new BlockProperties(environment, stage), parameters));
      return;
    }
    Redundancy.Kind kind = Redundancy.Kind.named(stage.getScheme()).orElse(null);
    if (kind == null) {
      List<String> kinds = Arrays.stream(Redundancy.Kind.values()).map(Enum::name).toList();
      environment
          .diagnostics()
          .add(
              Diagnostic.error(
                      Code.UNKNOWN_PROPERTY,
                      Nodes.scheme(stage),
                      "the kind of a stage is one of %s, not %s"
                          .formatted(String.join(", ", kinds), stage.getScheme()))
                  .suggesting(stage.getScheme(), kinds));
    } else {
      SchemeCompiler own = compiler(stage);
      schemes.put(stage, isInSeries -> own.stage(kind, isInSeries));
    }
  }

  private Optional<DualMode.Member> member(StageBlock stage) {
    if (!Redundancy.Kind.STANDBY.name().equalsIgnoreCase(stage.getScheme())) {
      environment.reject(
          Code.TYPE,
          stage.getHead(),
          "a stage of a DUALMODE is written STAGE %s: STANDBY"
              .formatted(stage.getHead().getName()));
      return Optional.empty();
    }
    return compiler(stage).member();
  }

  private SchemeCompiler compiler(NamedBlock block) {
    return new SchemeCompiler(new BlockProperties(environment, block), parameters);
  }

  /** Makes the checks that span blocks. Empty unless there are stages, and all are complete. */
  public Optional<StageSystem> system(CompiledRules rules, Optional<RuleModel> frame) {
    warnOfQuotedText();
    Predicate<NamedBlock> isInSeries = block -> !rules.failuresTested().contains(block);
    Map<StageBlock, Stage> stages = new LinkedHashMap<>();
    for (StageBlock block : stageBlocks) {
      requireNonNull(stageCompilers.get(block))
          .finish(types, isInSeries.test(block), criticals.names(block))
          .ifPresent(stage -> stages.put(block, stage));
    }
    List<Scheme> finished = new ArrayList<>();
    schemes.forEach(
        (block, finish) -> finish.apply(isInSeries.test(block)).ifPresent(finished::add));
    List<CriticalSet> criticalSets = criticals.finish(stageBlocks, stages);
    if (environment.diagnostics().inSourceOrder().stream().noneMatch(Diagnostic::isError)) {
      warnOfUnusedConditions();
      if (environment.missingInputs().isEmpty()) {
        warnOfUntested(rules);
      }
    }
    return frame
        .filter(
            unused -> !subsystems.isEmpty() && stages.size() + finished.size() == subsystems.size())
        .map(it -> new StageSystem(List.copyOf(stages.values()), finished, criticalSets, it));
  }

  private void warnOfQuotedText() {
    Scope scope = new Scope(new ExpressionCompiler(environment));
    for (NamedBlock block :
        environment.quoted().setsAnything()
            ? environment.parsed().symbols().blocks(NamedBlock.class)
            : List.<NamedBlock>of()) {
      EcoreUtil2.eAllOfType(block, Reference.class).stream()
          .filter(
              name ->
                  name.getArguments() == null
                      && Symbols.target(name)
                          .map(environment::valueOf)
                          .flatMap(Value::constant)
                          .isPresent())
          .filter(name -> !scope.inRate(name).equals(scope.inRules(name)))
          .forEach(
              name ->
                  environment.warning(
                      Code.NO_EFFECT,
                      Nodes.span(name),
                      "quoted SURE text changes this only in the rates of TRANTO, and not here; --set changes it everywhere"));
    }
  }

  /** A gate of a fault tree that is left unconnected removes a failure mode from the answer. */
  private void warnOfUnusedConditions() {
    Symbols symbols = environment.parsed().symbols();
    for (Symbol symbol : subsystems.isEmpty() ? List.<Symbol>of() : symbols.all()) {
      if (!symbols.isUsed(symbol)
          && Symbols.formula(symbol)
              .filter(it -> !environment.stageReferencesIn(it).isEmpty())
              .isPresent()) {
        environment.warning(
            Code.UNUSED_CONDITION,
            Nodes.head(symbol),
            "nothing uses %s, so this condition on stages has no part in the answer; is it missing from a DEATHIF?"
                .formatted(symbol.getName()));
      }
    }
  }

  private void warnOfUntested(CompiledRules rules) {
    BitSet tested = new BitSet();
    rules.deaths().forEach(death -> death.condition().expr().collectSlots(tested));
    for (NamedBlock block : rules.failuresTested()) {
      BitSet flag = new BitSet();
      if (environment.valueOf(block.getHead()) instanceof Value.Scalar failed) {
        failed.expr().collectSlots(flag);
      }
      if (!flag.intersects(tested)) {
        environment.warning(
            Code.NO_EFFECT,
            Nodes.head(block.getHead()),
            "the constants switch off every DEATHIF that names this stage, so the system outlives it");
      }
    }
  }
}
