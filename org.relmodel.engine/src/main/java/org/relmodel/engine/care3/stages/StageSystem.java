package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.StartState;

/**
 * CARE III's stages and CARE II's schemes, and the handwritten rules around them.
 *
 * @param frame those rules. Its first slots are the flags of each stage, and then of each scheme.
 */
public record StageSystem(
    List<Stage> stages, List<Scheme> schemes, List<CriticalSet> criticals, RuleModel frame) {
  private static final Interval FLAG = new Interval(0, 1);

  public StageSystem {
    stages = List.copyOf(stages);
    schemes = List.copyOf(schemes);
    criticals = List.copyOf(criticals);
  }

  /** The slot that tells whether a stage or a scheme has failed. */
  public static Slot flag(String stage) {
    return new Slot(stage + "_FAILED", FLAG);
  }

  /** The slot after that, for a dual-mode group. */
  public static Slot degradedFlag(String group) {
    return new Slot(group + "_DEGRADED", FLAG);
  }

  /** The condition that a flag is set. */
  public static Expr isSet(int flag) {
    return Exprs.comparison(new Expr.Variable(flag, FLAG), Relation.EQUAL, Exprs.constant(1));
  }

  /** The names of the stages, and then of the schemes. */
  public List<String> names() {
    return Stream.concat(stages.stream().map(Stage::name), schemes.stream().map(Scheme::name))
        .toList();
  }

  /** Where each of them is declared. */
  public List<Span> spans() {
    return Stream.concat(stages.stream().map(Stage::span), schemes.stream().map(Scheme::span))
        .toList();
  }

  int flagOf(Scheme scheme) {
    return stages.size()
        + schemes.stream().takeWhile(it -> !it.equals(scheme)).mapToInt(Scheme::flags).sum();
  }

  public Stream<Fault> faults() {
    return stages.stream().flatMap(stage -> stage.faults().stream());
  }

  /** The types in use whose delays the rules can only approximate. */
  public List<FaultType> uniformTypes() {
    return faults()
        .flatMap(fault -> fault.type().stream())
        .filter(FaultType::hasUniformDelay)
        .distinct()
        .toList();
  }

  /** Whether there is more to the state than the stages and schemes. */
  public boolean hasOwnState() {
    return frame.slots().size() > stages.size() + schemes.stream().mapToInt(Scheme::flags).sum();
  }

  /** Whether CARE III's decomposition applies to it. */
  public boolean canDecompose() {
    return schemes.isEmpty() && !hasOwnState() && !isPruned();
  }

  public boolean isPruned() {
    return frame.causes().stream().anyMatch(it -> it.kind() == Cause.Kind.PRUNED);
  }

  /** The dual-mode groups that are in series, and that no rule tests. */
  public List<DualMode> independentGroups() {
    BitSet read = new BitSet();
    frame.deaths().forEach(death -> death.condition().expr().collectSlots(read));
    frame.rules().forEach(rule -> rule.expressions().forEach(it -> it.collectSlots(read)));
    return schemes.stream()
        .filter(
            it ->
                it instanceof DualMode
                    && it.isInSeries()
                    && read.get(flagOf(it), flagOf(it) + it.flags()).isEmpty())
        .map(DualMode.class::cast)
        .toList();
  }

  /**
   * One of its {@link #names} as a system of its own, with the critical pairs that lie within it.
   */
  public StageSystem alone(int index) {
    if (index >= stages.size()) {
      return of(schemes.get(index - stages.size()), false);
    }
    Stage stage = stages.get(index);
    List<CriticalSet> within = new ArrayList<>();
    for (CriticalSet critical : criticals) {
      List<CriticalSet.Places> own =
          critical.members().stream()
              .filter(places -> places.stage() == index)
              .map(places -> new CriticalSet.Places(0, places.first(), places.last()))
              .toList();
      within.add(new CriticalSet(own, critical.span()));
    }
    return new StageSystem(
        List.of(stage.inSeries()),
        List.of(),
        within,
        bareFrame(List.of(flag(stage.name())), stage.span(), false));
  }

  /** A scheme as a system of its own. A group may be taken to fail as soon as it degrades. */
  public static StageSystem of(Scheme scheme, boolean failsOnDegrading) {
    List<Slot> flags =
        List.of(flag(scheme.name()), degradedFlag(scheme.name())).subList(0, scheme.flags());
    return new StageSystem(
        List.of(),
        List.of(scheme.inSeries()),
        List.of(),
        bareFrame(flags, scheme.span(), failsOnDegrading));
  }

  private static RuleModel bareFrame(List<Slot> flags, Span span, boolean failsOnDegrading) {
    List<Death> deaths =
        failsOnDegrading ? List.of(new Death(new Condition(isSet(1), span), 0)) : List.of();
    List<Cause> causes =
        Stream.concat(
                deaths.stream().map(it -> new Cause("degraded", span)),
                Stream.of(Cause.deadEnd(span)))
            .toList();
    return new RuleModel(
        flags,
        List.of(new StartState(Collections.nCopies(flags.size(), 0L), Rational.ONE)),
        deaths,
        List.of(),
        causes,
        false);
  }
}
