package org.relmodel.dsl.export

import java.util.HashMap
import java.util.Map
import org.relmodel.dsl.ast.Definition
import org.relmodel.dsl.ast.Input
import org.relmodel.dsl.ast.InputConstant
import org.relmodel.dsl.ast.Statement
import org.relmodel.dsl.ast.SureText
import org.relmodel.dsl.ast.Symbol
import org.relmodel.dsl.compile.CompiledModel
import org.relmodel.dsl.compile.OptionConstant
import org.relmodel.dsl.compile.Settings
import org.relmodel.dsl.compile.Type
import org.relmodel.engine.explore.StateGraph

/** The input file for NASA's SURE: constants and quoted text, then a line for each transition. */
class SureFile {
  val CompiledModel model
  val StateGraph graph
  val SureNumbering numbering
  val boolean commented
  val Map<Integer, SureExpression> rates = new HashMap

  new(CompiledModel model, StateGraph graph) {
    this.model = model
    this.graph = graph
    numbering = new SureNumbering(model, graph)
    commented = model.isOn(OptionConstant.COMMENT)
  }

  /** SURE has no arrays and no conditions, and its options are not ours. */
  package static def boolean definesConstant(CompiledModel model, Symbol symbol) {
    (symbol instanceof Definition || symbol instanceof InputConstant)
      && !model.isVariable(symbol)
      && model.valueOf(symbol).type === Type.NUMBER
      && OptionConstant.named(symbol.name).empty
  }

  def void writeTo(Appendable out) {
    for (line : model.parsed.root.body.statements.flatMap[preamble]) {
      out.append(line).append('\n')
    }
    for (time : model.settings.get(Settings.TIME).stream.filter[needsTime].toList) {
      out.append('''TIME = «time»;''').append('\n')
    }
    out.append('\n')
    for (state : 0 ..< graph.stateCount) {
      val source = label(state)
      val values = graph.state(state)
      for (at : graph.firstTransition(state) ..< graph.endOfTransitions(state)) {
        val rate = rates.computeIfAbsent(graph.rule(at))[SureExpression.ofRule(model, it)]
        out.append('''«source», «label(graph.target(at))» = «rate.in(values)»;''').append('\n')
      }
    }
    if (!numbering.startEvident) {
      out.append('''START = «numbering.of(0)»;''').append('\n')
    }
  }

  /** Whether a TIME given from outside has no constant to stand in, or quoted text to override. */
  private def boolean needsTime() {
    model.parsed.symbols.named(Settings.TIME).empty || model.quotedNames.containsKey(Settings.TIME)
  }

  private def Iterable<String> preamble(Statement statement) {
    switch statement {
      SureText: statement.text.substring(1, statement.text.length - 1).lines.toList
      Definition: constants(#[statement])
      Input: constants(statement.constants)
      default: #[]
    }
  }

  private def Iterable<String> constants(Iterable<? extends Symbol> symbols) {
    symbols.filter[definesConstant(model, it)].map [
      '''«name» = «SureExpression.ofConstant(model, it)»;'''
    ]
  }

  private def String label(int state) {
    '''«numbering.of(state)»«IF commented»(* «numbering.values(state, ',')» *)«ENDIF»'''
  }
}
