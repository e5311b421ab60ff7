package org.relmodel.dsl.export

import org.eclipse.xtend.lib.annotations.FinalFieldsConstructor
import org.relmodel.dsl.generator.model.CompiledModel
import org.relmodel.engine.explore.StateGraph

/** The state graph for Graphviz. Its labels hold only names and formulas, which need no escapes. */
@FinalFieldsConstructor
class DotGraph {
  val CompiledModel model
  val StateGraph graph

  def void writeTo(Appendable out) {
    out.append('''
      digraph model {
        rankdir=LR;
        node [shape=box, style=rounded];
    ''')
    val arcs = new ExportedTransitions(model, graph, [it])
    for (state : 0 ..< graph.stateCount) {
      out.append('''  «state + 1» [label="«label(state)»"«style(state)»];''').append('\n')
      for (arc : arcs.from(state)) {
        out.append('''  «state + 1» -> «arc.target + 1» [«edge(arc)»];''').append('\n')
      }
    }
    out.append('}\n')
  }

  private def String label(int state) {
    if (graph.isLeftOut(state)) 'the states left out' else graph.model.describe(graph.state(state))
  }

  private def String style(int state) {
    val fill = ', style="rounded,filled", fillcolor=mistyrose, peripheries=2'
    val isStart = state < graph.model.starts.size
    '''«IF isStart», penwidth=2«ENDIF»«IF graph.isDead(state)»«fill»«ENDIF»'''
  }

  private def String edge(ExportedTransitions.Arc arc) {
    '''label="«arc.rate»"«IF arc.isRecovery», style=dashed«ENDIF»'''
  }
}
