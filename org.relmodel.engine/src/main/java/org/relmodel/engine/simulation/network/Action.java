package org.relmodel.engine.simulation.network;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Update;

/** A statement of a unit's behaviour. All the values of one are read before any is written. */
public sealed interface Action {
  Span span();

  /** Changes memory, at once. */
  record Store(List<Update> updates, Span span) implements Action {}

  /** Schedules a change of a link, after a delay of its own or else after that of an output. */
  record Send(int output, List<Update> updates, Optional<DelayExpression> delay, Span span)
      implements Action {}

  /** Executes one of two lists of actions, depending on a condition. */
  record Branch(Expr condition, List<Action> whenTrue, List<Action> whenFalse, Span span)
      implements Action {}

  /** A loop whose counter, held in a cell, runs from one whole number up to another. */
  record Repeat(int counter, Expr first, Expr last, List<Action> body, Span span)
      implements Action {}

  /** Records a number under a name, which is given by its index. */
  record Report(int name, Expr value, Span span) implements Action {}

  /**
   * Ends the mission as survived. With {@code isOfRun}, lets the mission go on, but makes it the
   * last of the run.
   */
  record Stop(boolean isOfRun, Span span) implements Action {}
}
