package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.Typography;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.simulation.network.DelayExpression;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.engine.simulation.network.Preset;
import org.relmodel.engine.simulation.network.Unit;

/**
 * A network as it will be simulated, with its constants worked out, for checking against the
 * design.
 */
final class NetworkListing {
  private final CompiledModel model;
  private final Network network;
  private final StringBuilder text = new StringBuilder();

  private NetworkListing(CompiledModel model, Network network) {
    this.model = model;
    this.network = network;
  }

  static String of(CompiledModel model, Network network) {
    NetworkListing listing = new NetworkListing(model, network);
    listing.write();
    return listing.text.toString();
  }

  private void write() {
    network.cells().stream()
        .filter(it -> it.use() == Network.Use.LINK)
        .forEach(it -> line(0, "LINK %s = %s", it.name(), DistributionFamily.format(it.initial())));
    network.units().forEach(this::write);
    for (Preset preset : network.presets()) {
      line(0, "AT %s %s", DistributionFamily.format(preset.time()), effect(preset.effect()));
    }
    for (Cause cause : network.causes()) {
      line(0, "%s %s", cause.kind() == Cause.Kind.PRUNED ? "PRUNEIF" : "DEATHIF", cause.label());
    }
  }

  private void write(Unit unit) {
    line(0, "UNIT %s: %s", unit.name(), unit.types().get(0).name());
    for (Unit.Input input : unit.inputs()) {
      line(
          1,
          "input %s = %s%s",
          input.name(),
          names(input.cells()),
          input.isPassive() ? ", passive" : "");
    }
    for (Unit.Output output : unit.outputs()) {
      line(
          1,
          "output %s = %s, after %s%s",
          output.name(),
          names(output.cells()),
          wait(output.delay()),
          output.isOnce() ? ", drawn once a mission" : "");
    }
    network.cells().stream()
        .filter(it -> it.use() == Network.Use.MEMORY && it.name().startsWith(unit.name() + "."))
        .forEach(
            it -> line(1, "memory %s = %s", it.name(), DistributionFamily.format(it.initial())));
    for (Unit.Type type : unit.types()) {
      for (Unit.FaultClass fault : type.faults()) {
        line(
            1,
            "fault %s%s: %s of %s active at first",
            names(List.of(fault.cell())),
            unit.types().size() > 1 ? ", as " + type.name() : "",
            fault.initially(),
            fault.copies());
        line(2, "occurs after %s", wait(fault.occurs()));
        line(2, "lasts for %s", wait(fault.lasts()));
      }
    }
  }

  private String effect(Preset.Effect effect) {
    if (effect instanceof Preset.SetLink link) {
      return "SET %s = %s"
          .formatted(
              names(link.cells()),
              link.values().stream().map(DistributionFamily::format).collect(joining(", ")));
    } else if (effect instanceof Preset.SetFault fault) {
      return "SET %s = %s".formatted(names(List.of(fault.cell())), fault.count());
    } else if (effect instanceof Preset.SetType change) {
      Unit unit = network.units().get(change.unit());
      return "SET %s: %s".formatted(unit.name(), unit.types().get(change.type()).name());
    }
    return "STOP";
  }

  /** The text of a delay; as it was written, if it depends on the unit's state. */
  private String wait(DelayExpression wait) {
    Distribution distribution = wait.distribution().orElse(null);
    if (distribution == null) {
      return Typography.plain(model.parsed().source().text(wait.span())).replaceAll("\\s+", " ");
    } else if (distribution.equals(
        DelayExpression.forever(wait.span()).distribution().orElseThrow())) {
      return "an infinite time";
    } else if (distribution instanceof Distribution.Fixed) {
      return DistributionFamily.format(distribution.mean());
    }
    Expr.Variate variate = (Expr.Variate) wait.length();
    return "%s(%s), with the mean %s"
        .formatted(
            variate.family(),
            variate.operands().stream()
                .map(it -> it.evaluate(new long[0]).toString())
                .collect(joining(", ")),
            DistributionFamily.format(distribution.mean()));
  }

  private String names(List<Integer> cells) {
    return cells.isEmpty()
        ? "a constant"
        : cells.stream().map(it -> network.cells().get(it).name()).collect(joining(", "));
  }

  @FormatMethod
  private void line(int depth, String format, Object... parts) {
    text.append("   ".repeat(depth))
        .append(Prose.printable(String.format(Locale.ROOT, format, parts)))
        .append('\n');
  }
}
