package org.relmodel.dsl.generator.rules;

import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Rule;

/**
 * What the rules of a model were lowered to.
 *
 * @param origins for each rule, the TRANTO that it came from
 * @param failuresTested the stages and groups whose FAILED some DEATHIF names
 */
public record CompiledRules(
    List<Rule> rules,
    List<RuleOrigin> origins,
    List<Death> deaths,
    List<Death> prunings,
    List<Condition> assertions,
    List<Cause> causes,
    Set<NamedBlock> failuresTested) {
  public CompiledRules {
    rules = List.copyOf(rules);
    origins = List.copyOf(origins);
    deaths = List.copyOf(deaths);
    prunings = List.copyOf(prunings);
    assertions = List.copyOf(assertions);
    causes = List.copyOf(causes);
    failuresTested = ImmutableSet.copyOf(failuresTested);
  }

  /**
   * The conditions of DEATHIF and PRUNEIF in the order of testing: a death counts before a pruning.
   */
  public List<Death> absorbingConditions() {
    return Stream.concat(deaths.stream(), prunings.stream()).toList();
  }
}
