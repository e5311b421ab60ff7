package org.relmodel.dsl.export

import java.util.List
import java.util.Optional
import java.util.function.Consumer
import org.eclipse.xtend.lib.annotations.FinalFieldsConstructor
import org.relmodel.analysis.source.Diagnostic
import org.relmodel.analysis.source.SourceText
import org.relmodel.dsl.generator.model.CompiledModel
import org.relmodel.engine.explore.StateGraph

/** ASSIST's listing: the numbered source with its diagnostics, and then the graph for checking. */
@FinalFieldsConstructor
class Listing {
  val CompiledModel model
  val Optional<StateGraph> graph
  val List<Diagnostic> diagnostics

  /** The name of the SURE file that is written beside it; empty if there is none. */
  val String modelFile

  /** A line of the source with its number, as the listing and ECHO show it. */
  static def String numbered(SourceText source, int line) {
    String.format('%5s: %s', line, source.text(source.line(line))).stripTrailing
  }

  static def String statistics(StateGraph graph) '''
    NUMBER OF STATES IN MODEL = «graph.stateCount»
    NUMBER OF TRANSITIONS IN MODEL = «graph.transitionCount»
  '''

  def void writeTo(Appendable out) {
    out.append('''
      INPUT FILE NAME: «model.parsed.source.name»
      «IF !modelFile.empty && graph.present»
        MODEL FILE NAME: «modelFile»
      «ENDIF»

    ''')
    writeSource(out, model.parsed.source)
    if (graph.present) {
      writeGraph(out, graph.get)
    } else {
      out.append('\nERRORS FOUND: NO MODEL WAS GENERATED\n')
    }
  }

  /** What writes the source, and then a network's configuration. */
  def Consumer<Appendable> ofNetwork(String configuration) {
    [ out |
      writeSource(out, model.parsed.source)
      out.append('\nCONFIGURATION:\n').append(configuration)
    ]
  }

  private def void writeSource(Appendable out, SourceText source) {
    val last = Math.max(1, source.lineCount)
    val byLine = diagnostics.groupBy[Math.min(last, source.lineAt(span.offset))]
    for (line : 1 .. last) {
      out.append('''
        «numbered(source, line)»
        «FOR diagnostic : byLine.getOrDefault(line, #[])»
          ***** «diagnostic.severity»: «diagnostic.message»
        «ENDFOR»
      ''')
    }
  }

  private def void writeGraph(Appendable out, StateGraph graph) {
    val numbering = new SureNumbering(model, graph)
    val (int)=>String vector = ['''(«numbering.values(it, ', ')»)«IF graph.isDead(it)»*«ENDIF»''']
    out.append('\nSTATE TRANSITIONS:\n')
    for (state : (0 ..< graph.stateCount).reject[graph.isDead(it)]) {
      val arcs = graph.firstTransition(state) ..< graph.endOfTransitions(state)
      out.append('''
        «vector.apply(state)» -> «arcs.join(', ')[vector.apply(graph.target(it))]»
      ''')
    }
    out.append('\nSURE STATE MAPPINGS:\n')
    for (state : 0 ..< graph.stateCount) {
      out.append('''
        STATE «numbering.of(state)» = («numbering.values(state, ', ')»)
      ''')
    }
    out.append('\n').append(statistics(graph))
  }
}
