package org.relmodel.dsl.ide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;

/** A label above a line of the model, and what a click on it does. */
public record Lens(String title, Action action) {
  /** What a lens can start. */
  public enum Action {
    SOLVE,
    SIMULATE,
    EXPLAIN,
    REPORT,
    EXPORT_SURE
  }

  /**
   * What the lenses stand above: SPACE, or the first stage or unit, or else the first line. A blank
   * text has none.
   */
  public static Optional<Span> anchor(Snapshot snapshot) {
    return snapshot.source().isBlank()
        ? Optional.empty()
        : Stream.of(Space.class, Subsystem.class, UnitLine.class)
            .<EObject>flatMap(kind -> snapshot.all(kind).stream())
            .findFirst()
            .map(Nodes::head)
            .or(() -> Optional.of(new Span(0, 0)));
  }

  /** The answer, and what can be done. */
  public static List<Lens> of(Snapshot snapshot, Status status) {
    if (status.isSimulated()) {
      return List.of(
          new Lens(status.summary(), Action.SIMULATE),
          new Lens("Simulate", Action.SIMULATE),
          new Lens("Report", Action.REPORT));
    }
    String solve = status.stage() == Status.Stage.OVER_BUDGET ? "Solve in full" : "Solve";
    return Stream.of(
            new Lens(status.summary(), Action.SOLVE),
            new Lens(solve, Action.SOLVE),
            new Lens("Explain", Action.EXPLAIN),
            new Lens("Report", Action.REPORT),
            new Lens("Export SURE", Action.EXPORT_SURE))
        .filter(it -> it.action != Action.EXPORT_SURE || !snapshot.isForeign())
        .toList();
  }
}
