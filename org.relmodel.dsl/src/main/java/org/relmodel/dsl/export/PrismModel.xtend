package org.relmodel.dsl.export

import java.util.List
import org.relmodel.engine.expr.Exprs
import org.relmodel.engine.model.Rule
import org.relmodel.engine.model.RuleModel

/** The rules as commands of the PRISM language, with the death states made absorbing. */
class PrismModel {
  val RuleModel rules
  val PrismSyntax syntax

  new(RuleModel rules) {
    this.rules = rules
    syntax = new PrismSyntax(rules)
  }

  def void writeTo(Appendable out) {
    out.append('''
      // The unreliability at time 10 is P=? [ F<=10 "failed" ]
      ctmc

      «FOR cause : 0 ..< rules.deadEndCause»
        // «rules.causes.get(cause).label»
        formula death_«cause + 1» = «syntax.any(conditions(cause))»;
      «ENDFOR»
      formula dead = «syntax.any((0 ..< rules.deadEndCause).map['death_' + (it + 1)].toList)»;

      module system_model
        «FOR index : 0 ..< rules.slots.size»
          «syntax.name(index)» : [«rules.slots.get(index).range»] init «start(index)»;
        «ENDFOR»

        «FOR rule : rules.rules»
          [] !dead & «guard(rule)» -> «rate(rule)» : «syntax.updates(rule)»;
        «ENDFOR»
      endmodule

      «IF rules.deadEndsFail»
        // A state with no way out is a failure too.
        label "failed" = dead | !«syntax.any(rules.rules.map[syntax.enabled(it)])»;
      «ELSE»
        label "failed" = dead;
      «ENDIF»
    ''')
  }

  private def List<String> conditions(int cause) {
    rules.deaths.filter[it.cause == cause].map[syntax.condition(condition.expr)].toList
  }

  private def long start(int slot) {
    rules.starts.head.values.get(slot)
  }

  private def String rate(Rule rule) {
    syntax.number(rule.timing.parameters.head)
  }

  /** PRISM refuses a command that is enabled at the rate 0. */
  private def String guard(Rule rule) {
    val isPositive = Exprs.isAlways(rule.timing.parameters.head, true)
    '''«syntax.enabled(rule)»«IF !isPositive» & «rate(rule)»>0«ENDIF»'''
  }
}
