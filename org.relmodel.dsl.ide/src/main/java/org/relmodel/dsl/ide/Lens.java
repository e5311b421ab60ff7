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
  public static List<Lens> of(Status status) {
    Action answering = status.isSimulated() ? Action.SIMULATE : Action.SOLVE;
    String verb =
        status.isSimulated()
            ? "Simulate"
            : status.stage() == Status.Stage.OVER_BUDGET ? "Solve in full" : "Solve";
    Stream<Lens> commands =
        Stream.of(
            new Lens(verb, answering),
            new Lens("Reset time", Action.RESET_TIME),
            new Lens("Reset inputs", Action.RESET_INPUTS),
            new Lens("Explain", Action.EXPLAIN),
            new Lens("Report", Action.REPORT),
            new Lens("Export SURE", Action.EXPORT_SURE));
    return Stream.concat(
            Stream.of(new Lens(status.summary(), answering)),
            commands.filter(it -> status.offers(it.action)))
        .toList();
  }
}
