package org.relmodel.dsl.generator.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.AtLine;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.UnitFault;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.simulation.network.Preset;
import org.relmodel.engine.simulation.network.Unit;

/** Compiles AT. */
final class PresetCompiler {
  /** A preset, and where it came from. */
  private record SourcedPreset(Preset preset, AtLine line) {}

  private final NetworkCompiler network;
  private final Environment environment;
  private final ExpressionCompiler compiler;
  private final List<UnitMembers> members;
  private final List<Unit> units;

  PresetCompiler(NetworkCompiler network, List<UnitMembers> members, List<Unit> units) {
    this.network = network;
    environment = network.environment;
    this.members = members;
    this.units = units;
    compiler = new ExpressionCompiler(environment);
  }

  /** In the order of their times, and then as they were written. */
  List<Preset> compile(List<AtLine> lines) {
    List<SourcedPreset> presets = new ArrayList<>();
    for (AtLine line : lines) {
      Optional<Rational> time = compiler.constant(line.getTime(), "the time of AT").constant();
      time.filter(it -> it.signum() < 0)
          .ifPresent(it -> compiler.badValue(line.getTime(), "the time " + it + " is negative"));
      effect(line)
          .flatMap(effect -> time.map(it -> new Preset(it.doubleValue(), effect, Nodes.span(line))))
          .ifPresent(it -> presets.add(new SourcedPreset(it, line)));
    }
    presets.sort(Comparator.comparingDouble(it -> it.preset.time()));
    if (presets.size() == lines.size()) {
      checkFaults(presets);
    }
    return presets.stream().map(SourcedPreset::preset).toList();
  }

  private Optional<Preset.Effect> effect(AtLine line) {
    if (line.isStops()) {
      return Optional.of(new Preset.End());
    } else if (line.getUnit() != null) {
      Optional<UnitTypeBlock> type = environment.block(line.getType(), UnitTypeBlock.class);
      return network
          .unit(line.getUnit())
          .flatMap(
              unit ->
                  type.filter(unit.types::contains)
                      .map(
                          it -> new Preset.SetType(members.indexOf(unit), unit.types.indexOf(it))));
    }
    return line.getTarget() instanceof UnitPart part
        ? fault(part, line.getValue())
        : link(line.getTarget(), line.getValue());
  }

  private Optional<Preset.Effect> link(Expression target, Expression written) {
    CellLayout.Place place = network.link(target, compiler).orElse(null);
    if (place == null) {
      if (compiler.valueOrArray(target).type() != Type.ANY) {
        environment.reject(
            Code.TYPE,
            target,
            "AT can set a link, a unit's fault or a unit's type, and this is none");
      }
      return Optional.empty();
    }
    List<Integer> cells = CellLayout.indices(place.cells());
    List<Value.Scalar> values =
        CellLayout.fitted(
            CellLayout.constant(written, "the value of AT", compiler),
            written,
            Nodes.text(target),
            cells.size(),
            place.isBoolean(),
            compiler);
    return Optional.of(values)
        .filter(it -> !it.isEmpty())
        .map(
            it ->
                new Preset.SetLink(
                    cells,
                    it.stream().flatMap(value -> CellLayout.numbers(value).stream()).toList()));
  }

  private Optional<Preset.Effect> fault(UnitPart part, Expression written) {
    UnitMembers unit = network.unit(part.getUnit()).orElse(null);
    Member member = unit == null ? null : unit.member(part.getMember()).orElse(null);
    if (unit == null || member == null) {
      return Optional.empty();
    } else if (!(member instanceof UnitFault) || part.getMember().getArguments() != null) {
      environment.reject(
          Code.TYPE, part, "of a unit, AT can set only the count of a fault, or its type");
      return Optional.empty();
    }
    int cell = CellLayout.indices(unit.visible(part.getMember()).orElseThrow().cells()).get(0);
    return FaultClassCompiler.count(written, "the count of a fault", Integer.MAX_VALUE, compiler)
        .stream()
        .<Preset.Effect>mapToObj(count -> new Preset.SetFault(members.indexOf(unit), cell, count))
        .findAny();
  }

  /** Checks each preset of a fault against the type that its unit has at that time. */
  private void checkFaults(List<SourcedPreset> presets) {
    int[] types = new int[units.size()];
    for (SourcedPreset entry : presets) {
      if (entry.preset.effect() instanceof Preset.SetType change) {
        types[change.unit()] = change.type();
      } else if (entry.preset.effect() instanceof Preset.SetFault fault) {
        Unit.Type type = units.get(fault.unit()).types().get(types[fault.unit()]);
        Optional<Integer> copies =
            type.faults().stream()
                .filter(it -> it.cell() == fault.cell())
                .map(Unit.FaultClass::copies)
                .findAny();
        if (copies.isEmpty()
            && !environment
                .parsed()
                .syntax()
                .mayHaveLost(Nodes.name(((UnitPart) entry.line.getTarget()).getMember()))) {
          environment.reject(
              Code.VALUE,
              entry.line.getTarget(),
              "at this time the unit has the type %s, which has no such fault"
                  .formatted(type.name()));
        }
        copies
            .filter(it -> it < fault.count())
            .ifPresent(
                it ->
                    compiler.badValue(
                        entry.line.getValue(),
                        "this is more than the fault's COPIES, which is " + it));
      }
    }
  }
}
