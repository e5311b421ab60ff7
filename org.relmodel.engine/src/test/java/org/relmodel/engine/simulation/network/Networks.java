package org.relmodel.engine.simulation.network;

import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.drawn;
import static org.relmodel.engine.Rules.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Update;
import org.relmodel.engine.simulation.MissionRunner;
import org.relmodel.engine.simulation.Sample;

/** Builds a network with one cause of failure. */
final class Networks {
  private final List<Network.Cell> cells =
      new ArrayList<>(List.of(new Network.Cell("NOW", Network.Use.OTHER, 0, NOWHERE)));
  private final List<Unit> units = new ArrayList<>();
  private final List<Preset> presets = new ArrayList<>();

  static DelayExpression delay(DistributionFamily family, double... parameters) {
    return new DelayExpression(drawn(family, parameters).delay(), NOWHERE);
  }

  /** Adds a cell that starts at 0. */
  Expr.Variable cell(Network.Use use) {
    cells.add(new Network.Cell("C" + cells.size(), use, 0, NOWHERE));
    return new Expr.Variable(cells.size() - 1, Slot.WIDEST);
  }

  /** Adds a unit with like faults, and gives the link on which it sends how many are active. */
  Expr.Variable faulty(int copies, DelayExpression occurs, DelayExpression lasts) {
    Expr.Variable active = cell(Network.Use.FAULT);
    Expr.Variable link = cell(Network.Use.LINK);
    add(
        List.of(),
        List.of(new Unit.FaultClass(active.slot(), occurs, lasts, copies, 0)),
        link,
        active,
        0);
    return link;
  }

  /** Adds a unit that sends a value on a link, after a delay, whenever its input changes. */
  void gate(Expr.Variable input, Expr.Variable output, Expr value, double delay) {
    add(List.of(input.slot()), List.of(), output, value, delay);
  }

  void preset(double time, Preset.Effect effect) {
    presets.add(new Preset(time, effect, NOWHERE));
  }

  Sample run(Expr death, double horizon, long missions) {
    Network network =
        new Network(
            cells,
            units,
            presets,
            List.of(new Death(new Condition(death, NOWHERE), 0)),
            List.of(),
            List.of(new Cause("failed", NOWHERE)),
            List.of(),
            NOWHERE);
    return MissionRunner.run(
        network.simulator(horizon), Runs.missions(horizon, missions), RunContext.standard());
  }

  private void add(
      List<Integer> inputs,
      List<Unit.FaultClass> faults,
      Expr.Variable output,
      Expr value,
      double delay) {
    Action send =
        new Action.Send(
            0,
            List.of(new Update(Exprs.constant(output.slot()), value)),
            Optional.empty(),
            NOWHERE);
    units.add(
        new Unit(
            "U" + units.size(),
            NOWHERE,
            List.of(new Unit.Type("T", inputs, faults, List.of(send))),
            List.of(new Unit.Input("IN", inputs, false)),
            List.of(
                new Unit.Output(
                    "OUT",
                    List.of(output.slot()),
                    new DelayExpression(number(delay), NOWHERE),
                    false))));
  }
}
