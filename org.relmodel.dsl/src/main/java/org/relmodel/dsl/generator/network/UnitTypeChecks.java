package org.relmodel.dsl.generator.network;

import java.util.List;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.FaultClass;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.MemoryLine;
import org.relmodel.dsl.ast.PortLine;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.EvaluationMode;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;

/** What can be said of a UNITTYPE whatever units it has. */
final class UnitTypeChecks {
  private final Environment environment;
  private final UnitTypeBlock type;

  UnitTypeChecks(Environment environment, UnitTypeBlock type) {
    this.environment = environment;
    this.type = type;
  }

  void run(boolean isUsed) {
    if (type.getBody() == null) {
      return;
    }
    for (Statement statement : type.getBody().getStatements()) {
      if (!(statement instanceof PortLine
              || statement instanceof MemoryLine
              || statement instanceof FaultClass)
          && !environment.parsed.syntax().isBroken(statement)) {
        environment.findings.error(
            Code.MISPLACED,
            Nodes.head(statement),
            "before its BEHAVIOR, a UNITTYPE holds only INPUTS, OUTPUTS, MEMORY and FAULT");
      }
    }
    NetworkNames.declaredIn(type).forEach(this::checkUnique);
    EcoreUtil2.getAllContentsOfType(type, Reference.class).forEach(this::checkReach);
    if (!isUsed) {
      checkNames();
    }
  }

  private void checkUnique(Member member) {
    Member first =
        environment
            .parsed
            .symbols()
            .network()
            .membersOf(type)
            .getOrDefault(Names.key(member.getName()), member);
    if (!first.equals(member)) {
      environment.reportDuplicate(member, first);
    }
  }

  /** A change of anything else would not wake the unit. */
  private void checkReach(Reference name) {
    Symbols.target(name)
        .filter(
            it -> environment.isVariable(it) && !(it instanceof Member || it instanceof Predefined))
        .ifPresent(
            it ->
                environment.findings.reject(
                    Code.TYPE,
                    name,
                    "%s lies outside the unit; bind a link to one of its ports"
                        .formatted(Nodes.name(name))));
  }

  /** With no unit to give it values, it is still checked for names and types. */
  private void checkNames() {
    ExpressionCompiler compiler = new ExpressionCompiler(environment).with(EvaluationMode.NEVER);
    FaultClassCompiler.all(type, compiler, unused -> CellLayout.Place.UNKNOWN);
    new BehaviorCompiler(environment, "", unused -> CellLayout.Place.UNKNOWN, List.of())
        .compile(type, compiler);
  }
}
