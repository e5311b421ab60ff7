package org.relmodel.formats.prism

import java.math.BigDecimal
import java.util.List
import org.relmodel.engine.expr.Expr
import org.relmodel.engine.expr.Exprs
import org.relmodel.engine.expr.Interval
import org.relmodel.engine.expr.Rational
import org.relmodel.engine.model.Rule
import org.relmodel.engine.model.RuleModel
import org.relmodel.engine.model.Slot

/** The rules as commands of the PRISM language, with the death states made absorbing. */
class PrismModel {
  /**
   * PRISM drops the tail of its sum over the number of steps at an absolute 1e-10 or more, whatever
   * its options. If it expects so many steps, the tail is small beside even a tiny answer.
   */
  static val MIN_EXPECTED_STEPS = 100

  val RuleModel rules
  val PrismSyntax syntax
  val double time

  new(RuleModel rules, double time) {
    this.rules = rules
    this.time = time
    syntax = new PrismSyntax(rules)
  }

  def void writeTo(Appendable out) {
    val live = (#['!dead'] + atStart[PrismRanges.isFixed(it)]).join(' & ')
    out.append('''
      // The unreliability at time «timeText» is «query»
      // PRISM's default options can lose a small probability, so run it as:
      //   prism FILE -pf '«query»' «options»
      ctmc

      «FOR cause : deathCauses»
        // «rules.causes.get(cause).label»
        formula death_«cause + 1» = «syntax.any(conditions(cause))»;
      «ENDFOR»
      formula dead = «syntax.any(deathCauses.map['death_' + (it + 1)].toList)»;

      module system_model
        «FOR index : 0 ..< rules.slots.size»
          «syntax.name(index)» : [«range(index)»] init «start(index)»;
        «ENDFOR»

        «FOR rule : rules.rules»
          [] «live» & «guard(rule)» -> «rate(rule)» : «syntax.updates(rule)»;
        «ENDFOR»
        «IF time > 0»

          // This self-loop changes no probability, but raises the uniformisation rate.
          // Without it, PRISM takes too few steps for slow rates, and can answer 0.0 for 1e-12.
          [] «atStart[true].join(' & ')» -> «MIN_EXPECTED_STEPS»/«timeText» : true;
        «ENDIF»
      endmodule

      «IF rules.deadEndsFail»
        // A state with no way out is a failure too.
        label "failed" = dead | !«syntax.any(rules.rules.map[syntax.enabled(it)])»;
      «ELSE»
        label "failed" = dead;
      «ENDIF»
    ''')
  }

  private def String timeText() {
    syntax.number(new Expr.Constant(Rational.of(BigDecimal.valueOf(time))))
  }

  private def String query() {
    '''P=? [ F<=«timeText» "failed" ]'''
  }

  /**
   * Fast adaptive uniformisation visits only likely states, so a wide range costs it nothing. The
   * default engine takes rates within its -cuddepsilon of each other, or of 0, to be equal.
   */
  private def String options() {
    if (PrismRanges.stallsDefaultEngine(rules)) {
      '-transientmethod fau -faudelta 1e-40 -fauepsilon 1e-9'
    } else {
      '-epsilon 1e-9 -nossdetect -cuddepsilon 1e-100'
    }
  }

  /**
   * For each of some slots, that it has its first value. A command asks that of a slot with one
   * value, since PRISM checks its updates for the spare value too.
   */
  private def Iterable<String> atStart((Slot)=>boolean isChosen) {
    (0 ..< rules.slots.size)
      .filter[isChosen.apply(rules.slots.get(it))]
      .map[syntax.name(it) + '=' + start(it)]
  }

  private def List<String> conditions(int cause) {
    rules.deaths.filter[it.cause == cause].map[syntax.condition(condition.expr)].toList
  }

  private def Interval range(int slot) {
    PrismRanges.declared(rules.slots.get(slot))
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

  /** The indices of the causes that have a condition, as the dead ends have not. */
  private def Iterable<Integer> deathCauses() {
    (0 ..< rules.causes.size).filter[it != rules.deadEndCause]
  }
}
