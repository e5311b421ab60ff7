package org.relmodel.dsl.export

import org.relmodel.analysis.model.Settings
import org.relmodel.dsl.ast.Definition
import org.relmodel.dsl.ast.Input
import org.relmodel.dsl.ast.InputConstant
import org.relmodel.dsl.ast.Statement
import org.relmodel.dsl.ast.SureText
import org.relmodel.dsl.ast.Symbol
import org.relmodel.dsl.generator.expression.OptionConstant
import org.relmodel.dsl.generator.expression.Type
import org.relmodel.dsl.generator.model.CompiledModel
import org.relmodel.dsl.scoping.Symbols
import org.relmodel.engine.explore.StateGraph
import org.relmodel.engine.expr.Rational
import org.relmodel.formats.sure.WinSureDialect

/** The input file for NASA's SURE: constants and quoted text, then a line for each transition. */
class SureFile {
  val CompiledModel model
  val StateGraph graph
  val SureNumbering numbering
  val boolean commented
  val ExportedTransitions arcs
  val SureQuotations quotations

  new(CompiledModel model, StateGraph graph) {
    this.model = model
    this.graph = graph
    numbering = new SureNumbering(model, graph)
    arcs = new ExportedTransitions(model, graph, [SureNames.exported(model, it)])
    quotations = new SureQuotations(model)
    commented = model.level(OptionConstant.COMMENT) > 0
  }

  /** SURE has no arrays and no conditions, and its options are not ours. */
  package static def boolean definesConstant(CompiledModel model, Symbol symbol) {
    (symbol instanceof Definition || symbol instanceof InputConstant)
      && !model.isVariable(symbol)
      && Symbols.owner(symbol).empty
      && model.valueOf(symbol).type === Type.NUMBER
      && OptionConstant.named(symbol.name).empty
  }

  def void writeTo(Appendable out) {
    for (line : model.parsed.root.body.statements.flatMap[preamble]) {
      out.append(line).append('\n')
    }
    if (model.stages.present) {
      out.append(stageConstants)
    }
    for (name : #[Settings.TIME, 'POINTS', 'PRUNE'].reject[isDefined]) {
      model.settings.get(name).ifPresent[out.append(definition(name, it)).append('\n')]
    }
    if (graph.pruned) {
      out.append('''PRUNESTATES = («numbering.prunedStates»);''').append('\n')
    }
    out.append('\n')
    for (state : 0 ..< graph.stateCount) {
      val source = label(state)
      for (arc : arcs.from(state)) {
        out.append('''«source», «label(arc.target)» = «arc.rate»;''').append('\n')
      }
      if (!graph.isDead(state) && graph.firstTransition(state) == graph.endOfTransitions(state)) {
        // SURE would take a state with no way out for a failure.
        out.append('''«source», «numbering.unused» = 0;''').append('\n')
      }
    }
    if (graph.model.starts.size > 1) {
      out.append('''INITIAL_PROBS(«numbering.initialProbabilities»);''').append('\n')
    } else if (!numbering.startEvident) {
      out.append('''START = «numbering.of(0)»;''').append('\n')
    }
  }

  /** The numbers of the blocks that some rate uses, and what the values of a state stand for. */
  private def String stageConstants() {
    val used = (0 ..< graph.rateCount)
      .flatMap[model.lowering.get.term(graph.ruleOfRate(it)).stream.toList]
      .flatMap[factors]
      .map[parameter.name]
      .toSet
    '''
      «FOR parameter : model.parameters.entrySet.filter[used.contains(key)]»
        «parameter.key» = «SureExpression.ofProperty(model, parameter.value)»;
      «ENDFOR»
      «IF commented»

        (* The values of a state, in order: *)
        «FOR slot : graph.model.slots»
          (*   «slot.name» *)
        «ENDFOR»
      «ENDIF»
    '''
  }

  private def boolean isDefined(String name) {
    !model.parsed.symbols.named(name).empty || model.quoted.names(name)
  }

  private def Iterable<String> preamble(Statement statement) {
    switch statement {
      SureText: quotations.text(statement).lines.toList
      Definition: constants(#[statement]) + elements(statement)
      Input: constants(statement.items.map[constant])
      default: #[]
    }
  }

  private def Iterable<String> constants(Iterable<? extends Symbol> symbols) {
    symbols.filter[definesConstant(model, it)].map [
      '''«SureNames.exported(model, name)» = «SureExpression.ofConstant(model, it)»;'''
    ]
  }

  private def Iterable<String> elements(Symbol array) {
    model.quotedElements(array).entrySet.map[definition(key, value)]
  }

  private static def String definition(String name, Rational value) {
    '''«name» = «WinSureDialect.number(value)»;'''
  }

  private def String label(int state) {
    '''«numbering.of(state)»«IF commented»(* «numbering.values(state, ',')» *)«ENDIF»'''
  }
}
