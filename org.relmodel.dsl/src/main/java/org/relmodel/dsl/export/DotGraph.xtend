package org.relmodel.dsl.export

import java.util.HashMap
import java.util.Map
import org.eclipse.xtend.lib.annotations.FinalFieldsConstructor
import org.relmodel.dsl.compile.CompiledModel
import org.relmodel.engine.explore.StateGraph
import org.relmodel.engine.model.Timing

/** The state graph for Graphviz. Its labels hold only names and formulas, which need no escapes. */
@FinalFieldsConstructor
class DotGraph {
  val CompiledModel model
  val StateGraph graph
  val Map<Integer, SureExpression> rates = new HashMap

  def void writeTo(Appendable out) {
    out.append('''
      digraph model {
        rankdir=LR;
        node [shape=box, style=rounded];
    ''')
    for (state : 0 ..< graph.stateCount) {
      out.append('''  «state + 1» [label="«label(state)»"«style(state)»];''').append('\n')
      for (at : graph.firstTransition(state) ..< graph.endOfTransitions(state)) {
        out.append('''  «state + 1» -> «graph.target(at) + 1» [«edge(state, at)»];''').append('\n')
      }
    }
    out.append('}\n')
  }

  private def String label(int state) {
    graph.model.describe(graph.state(state))
  }

  private def String style(int state) {
    val fill = ', style="rounded,filled", fillcolor=mistyrose, peripheries=2'
    val isStart = state < graph.model.starts.size
    '''«IF isStart», penwidth=2«ENDIF»«IF graph.isDead(state)»«fill»«ENDIF»'''
  }

  private def String edge(int state, int transition) {
    val rule = graph.rule(transition)
    val rate = rates.computeIfAbsent(rule)[SureExpression.ofRule(model, it)].in(graph.state(state))
    val isRecovery = switch timing : graph.model.rules.get(rule).timing {
      Timing.Exponential: timing.fast
      default: timing instanceof Timing.Moments
    }
    '''label="«rate»"«IF isRecovery», style=dashed«ENDIF»'''
  }
}
