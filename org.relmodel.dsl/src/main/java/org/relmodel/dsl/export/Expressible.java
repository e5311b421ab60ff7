package org.relmodel.dsl.export;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.stages.Fault;
import org.relmodel.engine.stages.StageSystem;

/** What stages have that an export of their rules cannot show. */
public final class Expressible {
  private Expressible() {}

  /** For a program that would solve the export, and knows only constant rates. */
  public static List<Diagnostic> obstacles(CompiledModel model, String program) {
    List<Diagnostic> found = new ArrayList<>();
    for (StageSystem system : model.stages().stream().toList()) {
      system
          .faults()
          .filter(Fault::isWeibull)
          .forEach(
              fault ->
                  found.add(
                      Diagnostic.error(
                          Code.NOT_EXPORTABLE,
                          fault.span(),
                          program
                              + " has no hazard that changes with time, such as this WEIBULL")));
      system
          .uniformTypes()
          .forEach(
              type ->
                  found.add(
                      Diagnostic.error(
                          Code.NOT_EXPORTABLE,
                          type.span(),
                          "this has a UNIFORM delay, which the export for %s cannot express"
                              .formatted(program))));
    }
    return found;
  }

  /** For a graph that is only to be counted or looked at. */
  public static List<Diagnostic> standIns(CompiledModel model) {
    return model.stages().stream()
        .flatMap(system -> system.uniformTypes().stream())
        .map(
            type ->
                Diagnostic.warning(
                    Code.APPROXIMATION,
                    type.span(),
                    "a state graph cannot express this type's UNIFORM delay, so an exponential one stands in for it"))
        .toList();
  }
}
