package org.relmodel.engine.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.StartState;

/**
 * Stages, and the handwritten rules around them.
 *
 * @param frame those rules. Its first slots tell, for each stage in turn, whether it has failed.
 */
public record StageSystem(List<Stage> stages, List<Critical> criticals, RuleModel frame) {
  private static final Interval FLAG = new Interval(0, 1);

  public StageSystem {
    stages = List.copyOf(stages);
    criticals = List.copyOf(criticals);
  }

  /** The slot that a frame must have for a stage. */
  public static Slot flag(String stage) {
    return new Slot(stage + "_FAILED", FLAG);
  }

  /** The condition that the stage with an index has failed. */
  public static Expr failed(int stage) {
    return Exprs.comparison(new Expr.Variable(stage, FLAG), Relation.EQUAL, Exprs.constant(1));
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

  /** Whether there is more to the state than the stages. */
  public boolean hasOwnState() {
    return frame.slots().size() > stages.size();
  }

  /** One stage as a system of its own, with the critical pairs that lie within it. */
  public StageSystem alone(int index) {
    Stage stage = stages.get(index);
    List<Critical> within = new ArrayList<>();
    for (Critical critical : criticals) {
      List<Critical.Places> own =
          critical.members().stream()
              .filter(places -> places.stage() == index)
              .map(places -> new Critical.Places(0, places.first(), places.last()))
              .toList();
      within.add(new Critical(own, critical.span()));
    }
    RuleModel empty =
        new RuleModel(
            List.of(flag(stage.name())),
            List.of(new StartState(List.of(0L), Rational.ONE)),
            List.of(),
            List.of(),
            List.of(new Cause(Cause.DEAD_END, stage.span())),
            false);
    return new StageSystem(List.of(stage.inSeries()), within, empty);
  }
}
