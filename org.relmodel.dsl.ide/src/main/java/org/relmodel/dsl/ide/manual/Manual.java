package org.relmodel.dsl.ide.manual;

import java.util.Map;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.generator.stages.Property;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care2.schemes.Redundancy;
import org.relmodel.engine.expr.MathFunction;

/** The editors' documentation of the language's keywords and built-in names, in Markdown. */
public final class Manual {
  public static final Map<String, String> SPECIAL_CONSTANTS =
      Map.of(
          Settings.TIME,
          "The mission time, in the unit of the rates. It is 10 unless given.",
          "COMMENT",
          "0 leaves the values of the states out of the SURE export.",
          "ONEDEATH",
          "In the SURE export, 1 numbers every death state 0, and ON gives each DEATHIF one state.",
          "ECHO",
          "1 makes `relmodel assist` print the lines that follow.");

  private Manual() {}

  public static String of(TokenKind keyword) {
    return switch (keyword) {
      case INPUT ->
          "`INPUT N, \"Rate?\": LAMBDA, BOOLEAN HOT;` declares constants whose values are given from outside.";
      case SPACE -> "`SPACE = (UP: 0..3, F: ARRAY[1..2] OF 0..1);` declares the state variables.";
      case START ->
          "`START = (3, 2 OF 0);` is the state at time 0: a value for each variable of SPACE, in order.";
      case DEATHIF ->
          "`DEATHIF condition;` makes a state a failure. The first that holds is the cause.";
      case IF, THEN, ELSE, ENDIF ->
          "`IF condition TRANTO ...;` guards one rule, and `IF condition THEN ... ELSE ... ENDIF;` several.";
      case TRANTO ->
          "`TRANTO UP = UP - 1 BY rate;` makes a transition from each live state that passes the IFs around it.";
      case BY ->
          "`BY rate` is an exponential delay. `BY <mean, deviation, fraction>` is a recovery known by its moments.";
      case FAST ->
          "`BY FAST rate` marks an exponential delay as a recovery, for SURE. The answer is the same, unless the state has a recovery given by its moments too.";
      case FOR, ENDFOR ->
          "`FOR I = 1, N ... ENDFOR;` repeats its rules for each whole number between two bounds, and `FOR I IN [1..3, 7]` for each member of a list.";
      case STAGE, ENDSTAGE ->
          "`STAGE name ... ENDSTAGE;` declares like modules, of which some must work. Unless a DEATHIF names it, the system fails when it does.";
      case FAULTTYPE, ENDFAULTTYPE ->
          "`FAULTTYPE name ... ENDFAULTTYPE;` says how one kind of fault behaves until its module is removed.";
      case DUALMODE, ENDDUALMODE ->
          "`DUALMODE name ... ENDDUALMODE;` holds STANDBY stages that fall back to fewer units together, when one runs out of spares.";
      case DETECTION, ENDDETECTION ->
          "`DETECTION name ... ENDDETECTION;` holds detectors that race to find one kind of fault. COVERED gives their coverage.";
      case DETECTOR, ENDDETECTOR ->
          "`DETECTOR name ... ENDDETECTOR;` is one way of finding a fault, and of recovering from it.";
      case FAULT ->
          "`FAULT type BY rate;` is a fault that each module can have. With no type, the module is removed at once.";
      case CRITICAL ->
          "`CRITICAL cpu[1..3], bus[1];` makes every two of these modules a critical pair: latent faults in both can fail the system.";
      case ARRAY -> "`F: ARRAY[1..3] OF 0..1` declares a state variable for each subscript.";
      case OF ->
          "`3 OF 0` repeats a value in a list. After ARRAY, OF gives the range of the elements.";
      case AND -> "`a AND b` holds if both do. It is read from the left, only as far as needed.";
      case OR -> "`a OR b` holds if either does. It is read from the left, only as far as needed.";
      case NOT -> "`NOT a` holds if `a` does not. It binds looser than a comparison.";
      default -> ofAssistSeven(keyword);
    };
  }

  private static String ofAssistSeven(TokenKind keyword) {
    return switch (keyword) {
      case PRUNEIF ->
          "`PRUNEIF condition;` cuts the model off. Such a state counts only in the upper bound.";
      case ASSERT -> "`ASSERT condition;` warns if some state fails the condition.";
      case FUNCTION ->
          "`FUNCTION F(X, Y) = expression;` names a formula that does not read the state.";
      case IMPLICIT ->
          "`IMPLICIT LOST[UP](I) = 3 - UP[I];` names a formula over the listed state variables. Parameters are optional.";
      case VARIABLE ->
          "`VARIABLE TOTAL[UP] = SUM(UP);` names a value, or an array, that depends on the listed state variables.";
      case ONEDEATH, COMMENT, ECHO ->
          SPECIAL_CONSTANTS.get(keyword.name()) + " It takes ON, OFF or a number.";
      case TRIM, WITH ->
          "`TRIM ON WITH rate;` made ASSIST shrink a graph. Here it changes nothing.";
      case C_OPTION ->
          "An option of ASSIST's program. `C_OPTION W = NONE;` hides the checker's warnings; the others change nothing.";
      case BOOLEAN -> "Marks a variable, a constant or an INPUT that is TRUE or FALSE.";
      case IN -> of(TokenKind.FOR);
      case DIV -> "`a DIV b` divides whole numbers, and cuts towards zero.";
      case MOD -> "`a MOD b` is the remainder of `a DIV b`.";
      case CYC -> "`a CYC b` wraps a around into 1..b: it is `1 + (a - 1) MOD b`.";
      case XOR -> "`a XOR b` holds if just one does. It ranks with OR.";
      default -> NetworkManual.of(keyword);
    };
  }

  static String of(MathFunction function) {
    return switch (function) {
      case EXP -> "e to the power x.";
      case LN -> "The natural logarithm of a positive x.";
      case SIN -> "The sine of x, in radians.";
      case COS -> "The cosine of x, in radians.";
      case ARCSIN -> "The angle, in radians, whose sine is x.";
      case ARCCOS -> "The angle, in radians, whose cosine is x.";
      case ARCTAN -> "The angle, in radians, whose tangent is x.";
      case SQRT -> "The square root of x.";
      case TAN -> "The tangent of x, in radians.";
      case ABS -> "x without its sign.";
      case FACT -> "The factorial of a whole number x.";
      case GAM -> "The gamma function of a positive x.";
    };
  }

  static String of(SpecialFunction function) {
    return switch (function) {
      case FAILED -> "Holds once the stage has lost more modules than it can spare.";
      case TRUE -> "A condition that always holds.";
      case FALSE -> "A condition that never holds.";
      case DEGRADED -> "Holds once the dual-mode group has fallen back to its second mode.";
      case COVERED ->
          "The probability of recovery from a fault, with so many spares checked; or one detector's share of it.";
      case IMPULSE -> "A step that succeeds at once, with the probability p.";
      case FLAT -> "A curve that is level for its duration, and then 0.";
      case DECAY -> "A curve of the shape `EXP(-rate*t) + floor` for its duration, and then 0.";
      case PULSES -> "A curve that is on for a width in each period, for its duration.";
      case COUNT ->
          "How many of the conditions hold. Arrays and slices, such as `A[I, *]`, count in full.";
      case ANY -> "Whether any of the conditions, arrays and slices holds.";
      case ALL -> "Whether all of the conditions, arrays and slices hold.";
      case SUM -> "The sum of numbers, arrays and slices, such as `A[I, *]`.";
      case MIN -> "The least of numbers, arrays and slices.";
      case MAX -> "The greatest of numbers, arrays and slices.";
      case SIZE -> "How many elements an array has.";
      case COMB -> "The number of ways to choose k of n things.";
      case PERM -> "The number of ways to put k of n things in order.";
      case NOW -> "The time within the mission.";
      case EXPONENTIAL,
          WEIBULL,
          GAMMA,
          ERLANG,
          BETA,
          BINOMIAL,
          PASCAL,
          NORMAL,
          LOGNORMAL,
          UNIFORM,
          CONSTANT ->
          NetworkManual.of(function.family());
    };
  }

  public static String of(Property property) {
    String byDefault =
        property.byDefault().equals(Property.REQUIRED)
            ? "It must be given"
            : "Default: " + property.byDefault();
    return "%s\n\n%s. CARE %s called it %s."
        .formatted(
            property.meaning(),
            byDefault,
            property.isOfCareThree() ? "III" : "II",
            property.reportName());
  }

  public static String of(Redundancy.Kind scheme) {
    return switch (scheme) {
      case HYBRID -> "Units that vote, with spares to replace those that fail.";
      case STANDBY -> "Units that must all work, with spares and imperfect coverage.";
      case HYBRID_SIMPLEX ->
          "Three units that vote, with spares. When those run out, one unit carries on alone.";
      case TMR -> "Three units that vote, of which two that fail in opposite ways cancel.";
      case SIMPLEX -> "One unit.";
    };
  }
}
