package org.relmodel.dsl.generator.network;

import java.util.List;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Place;

/** The checks of a UNITTYPE that do not depend on its units. */
final class UnitTypeChecks {
  private final NetworkCompiler network;
  private final Environment environment;
  private final UnitTypeBlock type;

  UnitTypeChecks(NetworkCompiler network, UnitTypeBlock type) {
    this.network = network;
    environment = network.environment;
    this.type = type;
  }

  void run(boolean isUsed) {
    if (type.getBody() == null) {
      return;
    }
    for (Statement statement : type.getBody().getStatements()) {
      if (!Place.UNITTYPE.admits(statement) && !environment.parsed().syntax().isBroken(statement)) {
        environment.error(
            Code.MISPLACED,
            Nodes.head(statement),
            "before its BEHAVIOR, a UNITTYPE holds only "
                + Prose.listed(
                    Place.UNITTYPE.constructs().stream().map(Construct::title).toList()));
      }
    }
    NetworkNames.declaredIn(type).forEach(this::checkUnique);
    EcoreUtil2.getAllContentsOfType(type, Reference.class).forEach(this::checkIsLocal);
    if (!isUsed) {
      checkNames();
    }
  }

  private void checkUnique(Member member) {
    Member first =
        environment
            .parsed()
            .symbols()
            .network()
            .membersOf(type)
            .getOrDefault(Names.key(member.getName()), member);
    if (!first.equals(member)) {
      environment.reportDuplicate(member, first);
    }
  }

  /**
   * A unit may read only its own members and NOW, since a change of any other variable would not
   * run its BEHAVIOR.
   */
  private void checkIsLocal(Reference name) {
    Symbols.target(name)
        .filter(
            it -> environment.isVariable(it) && !(it instanceof Member || it instanceof Predefined))
        .ifPresent(
            it ->
                environment.reject(
                    Code.TYPE,
                    name,
                    "%s lies outside the unit; bind a link to one of its ports"
                        .formatted(Nodes.name(name))));
  }

  /** With no unit to give it values, it is still checked for names and types. */
  private void checkNames() {
    ExpressionCompiler compiler = new ExpressionCompiler(environment).with(EvaluationMode.NEVER);
    FaultClassCompiler.all(type, compiler, unused -> CellLayout.Place.UNKNOWN);
    new BehaviorCompiler(network, "", unused -> CellLayout.Place.UNKNOWN, List.of())
        .compile(type, compiler);
  }
}
