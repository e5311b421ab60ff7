package org.relmodel.dsl.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;
import org.relmodel.formats.sure.Incompatibility;
import org.relmodel.formats.sure.WinSureDialect;

/** The names that a model may use freely, but that SURE reserves. */
final class SureNames {
  /**
   * Defining one of these is the usual way to configure SURE; using it in an expression suggests a
   * clash.
   */
  private static final Set<String> SETTINGS =
      Set.of(
          "POINTS PRUNE AUTOPRUNE TRUNC NOTRUNC QTCALC AUTOFAST LIST WARNDIG LBFACT"
              .split(" ", -1));

  private SureNames() {}

  /** A reserved word gets as many underscores after it as make it a new name. */
  static String exported(CompiledModel model, String name) {
    if (!WinSureDialect.isReserved(name)) {
      return name;
    }
    String other = name + "_";
    while (!model.parsed().symbols().named(other).isEmpty()
        || model.quoted().names(other)
        || model.openNames().contains(Names.key(other))) {
      other += "_";
    }
    return other;
  }

  /** A warning for each name that the export changes, and each setting that a model reads. */
  static List<Diagnostic> clashes(CompiledModel model) {
    List<Symbol> constants =
        model.constants().stream().filter(it -> SureFile.definesConstant(model, it)).toList();
    List<Reference> references =
        EcoreUtil2.getAllContentsOfType(model.parsed().root(), Reference.class);
    Set<Symbol> used =
        references.stream().flatMap(it -> Symbols.target(it).stream()).collect(Collectors.toSet());
    Stream<Diagnostic> settings =
        constants.stream()
            .filter(it -> SETTINGS.contains(Names.key(it.getName())) && used.contains(it))
            .map(it -> clash(it.getName(), Nodes.head(it), "; give it another name"));
    Stream<Diagnostic> renamed =
        firstPlaces(model, constants, references).entrySet().stream()
            .filter(it -> WinSureDialect.isReserved(it.getKey()))
            .map(
                it ->
                    clash(
                        it.getKey(),
                        it.getValue(),
                        ", so the export calls it " + exported(model, it.getKey())));
    return Stream.concat(settings, renamed).toList();
  }

  /** By key, the model's constants, the reserved names of quoted text, and those left to SURE. */
  private static Map<String, Span> firstPlaces(
      CompiledModel model, List<Symbol> constants, List<Reference> references) {
    Map<String, Span> places = new LinkedHashMap<>();
    constants.forEach(it -> places.putIfAbsent(Names.key(it.getName()), Nodes.head(it)));
    model.quoted().incompatibilities().stream()
        .filter(it -> it.kind() == Incompatibility.Kind.RESERVED_NAME)
        .map(Incompatibility::place)
        .forEach(it -> places.putIfAbsent(Names.key(model.parsed().source().text(it)), it));
    references.stream()
        .filter(it -> Symbols.target(it).isEmpty())
        .filter(it -> model.openNames().contains(Names.key(Nodes.name(it))))
        .filter(it -> model.settings().get(Nodes.name(it)).isEmpty())
        .forEach(it -> places.putIfAbsent(Names.key(Nodes.name(it)), Nodes.span(it)));
    return places;
  }

  private static Diagnostic clash(String name, Span place, String consequence) {
    return Diagnostic.warning(
        Code.NOT_EXPORTABLE, place, name + " has a meaning of its own in SURE" + consequence);
  }
}
