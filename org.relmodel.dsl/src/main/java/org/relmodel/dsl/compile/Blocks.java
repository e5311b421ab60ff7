package org.relmodel.dsl.compile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.stages.Critical;
import org.relmodel.engine.stages.FaultType;
import org.relmodel.engine.stages.Stage;
import org.relmodel.engine.stages.StageSystem;

/** Compiles the named blocks as they come, and puts them together once all have been read. */
final class Blocks {
  /** Those that stand at the top level, in the order of their slots. */
  final List<StageBlock> stageBlocks;

  final Map<TypeBlock, FaultType> types = new HashMap<>();
  final Parameters parameters;

  private final Environment environment;
  private final Map<StageBlock, StageCompiler> drafts = new HashMap<>();
  private final Map<String, NamedBlock> byName = new HashMap<>();

  Blocks(Environment environment) {
    this.environment = environment;
    parameters = new Parameters(environment);
    stageBlocks =
        EcoreUtil2.typeSelect(environment.parsed.root().getBody().getStatements(), StageBlock.class)
            .stream()
            .filter(Blocks::hasBody)
            .toList();
  }

  /** Only the deepest nesting keeps the parser from reading one. */
  private static boolean hasBody(NamedBlock block) {
    return block.getBody() != null;
  }

  void read(NamedBlock block) {
    if (!hasBody(block)) {
      return;
    }
    String name = block.getHead().getName();
    NamedBlock earlier = byName.putIfAbsent(block.eClass().getName() + Symbols.key(name), block);
    if (earlier != null && !name.isEmpty()) {
      environment.findings.error(
          Code.DUPLICATE,
          Nodes.head(block.getHead()),
          "%s is already defined, in line %s".formatted(name, environment.lineOf(earlier)));
    }
    Properties properties = new Properties(environment, block);
    if (block instanceof StageBlock stage) {
      drafts.put(stage, new StageCompiler(properties, parameters));
    } else {
      new FaultTypeCompiler(properties, parameters)
          .compile()
          .ifPresent(type -> types.put((TypeBlock) block, type));
    }
  }

  /** Makes the checks that span blocks. Empty unless there are stages, and all are complete. */
  Optional<StageSystem> system(RuleCompiler rules, Optional<RuleModel> frame) {
    Set<String> inTree =
        rules.causes.stream().flatMap(cause -> cause.stages().stream()).collect(toSet());
    Map<StageBlock, Stage> stages = new LinkedHashMap<>();
    for (StageBlock block : stageBlocks) {
      requireNonNull(drafts.get(block))
          .finish(types, !inTree.contains(block.getHead().getName()), rules.criticals.names(block))
          .ifPresent(stage -> stages.put(block, stage));
    }
    List<Critical> criticals = rules.criticals.finish(stageBlocks, stages);
    if (environment.missingInputs().isEmpty()
        && environment.findings.inSourceOrder().stream().noneMatch(Diagnostic::isError)) {
      warnOfUntested(stages, rules.deaths);
    }
    return frame
        .filter(unused -> !stages.isEmpty() && stages.size() == stageBlocks.size())
        .map(it -> new StageSystem(List.copyOf(stages.values()), criticals, it));
  }

  private void warnOfUntested(Map<StageBlock, Stage> stages, List<Death> deaths) {
    BitSet tested = new BitSet();
    deaths.forEach(death -> death.condition().expr().collectSlots(tested));
    stages.forEach(
        (block, stage) -> {
          if (!stage.isInSeries() && !tested.get(stageBlocks.indexOf(block))) {
            environment.findings.warning(
                Code.NO_EFFECT,
                Nodes.head(block.getHead()),
                "the constants switch off every DEATHIF that names this stage, so the system outlives it");
          }
        });
  }
}
