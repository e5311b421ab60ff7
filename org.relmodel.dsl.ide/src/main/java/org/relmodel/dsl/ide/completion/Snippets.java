package org.relmodel.dsl.ide.completion;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.syntax.TokenKind;

/** Whole statements, with blanks to fill in. */
public final class Snippets {
  public static final Proposal NEW_MODEL =
      snippet(
          "new model",
          "Units that fail one by one, of which some must work",
          """
          UNITS = ${1:3};
          NEEDED = ${2:2};
          LAMBDA = ${3:1E-4};   (* failures of one unit per hour *)

          SPACE = (WORKING: 0..UNITS);
          START = (UNITS);

          DEATHIF WORKING < NEEDED;
          TRANTO WORKING = WORKING - 1 BY WORKING*LAMBDA;
          $0""");

  /** FAULT as it is written in a UNITTYPE. */
  static final Proposal UNIT_FAULT =
      snippet(
          "FAULT name OCCURS law;",
          "A fault of each unit",
          "FAULT ${1:name} OCCURS EXPONENTIAL(${2:rate});");

  private Snippets() {}

  /** The statements that begin with a keyword. */
  public static List<Proposal> of(TokenKind keyword) {
    return switch (keyword) {
      case INPUT ->
          List.of(snippet("INPUT name;", "A constant given from outside", "INPUT ${1:NAME};"));
      case SPACE ->
          List.of(
              snippet(
                  "SPACE = (...);",
                  "The state variables",
                  "SPACE = (${1:WORKING}: ${2:0}..${3:3});"));
      case START ->
          List.of(snippet("START = (...);", "The state at time 0", "START = (${1:values});"));
      case DEATHIF ->
          List.of(snippet("DEATHIF condition;", "A way to fail", "DEATHIF ${1:condition};"));
      case TRANTO ->
          List.of(
              snippet(
                  "TRANTO ... BY rate;",
                  "A transition",
                  "TRANTO ${1:variable} = ${2:value} BY ${3:rate};"));
      case IF ->
          List.of(
              snippet(
                  "IF ... TRANTO ... BY rate;",
                  "A guarded transition",
                  "IF ${1:condition} TRANTO ${2:variable} = ${3:value} BY ${4:rate};"),
              snippet(
                  "IF ... THEN ... ENDIF;",
                  "A block of rules",
                  "IF ${1:condition} THEN\n   $0\nENDIF;"),
              snippet(
                  "IF ... THEN ... ELSE ... ENDIF;",
                  "Two blocks of rules",
                  "IF ${1:condition} THEN\n   $2\nELSE\n   $0\nENDIF;"));
      case FOR ->
          List.of(
              snippet(
                  "FOR ... ENDFOR;",
                  "Rules repeated",
                  "FOR ${1:I} = ${2:1}, ${3:last}\n   $0\nENDFOR;"));
      default -> ofAssistSeven(keyword);
    };
  }

  private static List<Proposal> ofAssistSeven(TokenKind keyword) {
    return switch (keyword) {
      case PRUNEIF ->
          List.of(
              snippet(
                  "PRUNEIF condition;", "Where to cut the model off", "PRUNEIF ${1:condition};"));
      case ASSERT ->
          List.of(
              snippet(
                  "ASSERT condition;", "What every state should meet", "ASSERT ${1:condition};"));
      case FUNCTION ->
          List.of(
              snippet(
                  "FUNCTION name(...) = ...;",
                  "A formula",
                  "FUNCTION ${1:NAME}(${2:X}) = ${3:value};"));
      case IMPLICIT, VARIABLE ->
          List.of(
              snippet(
                  keyword + " name[...] = ...;",
                  "A formula over the state",
                  keyword + " ${1:NAME}[${2:variables}] = ${3:value};"));
      default -> ofStages(keyword);
    };
  }

  private static List<Proposal> ofStages(TokenKind keyword) {
    return switch (keyword) {
      case STAGE ->
          List.of(
              snippet(
                  "STAGE ... ENDSTAGE;",
                  "Like modules, of which some must work",
                  "STAGE ${1:name}\n   MODULES = ${2:3};\n   NEED = ${3:2};\n   FAULT BY ${4:1E-4};$0\nENDSTAGE;"));
      case FAULTTYPE ->
          List.of(
              snippet(
                  "FAULTTYPE ... ENDFAULTTYPE;",
                  "How a fault is handled",
                  "FAULTTYPE ${1:name}\n   DETECT = ${2:3600};$0\nENDFAULTTYPE;"));
      case DUALMODE ->
          List.of(
              snippet(
                  "DUALMODE ... ENDDUALMODE;",
                  "Stages that degrade together",
                  "DUALMODE ${1:name}\n   STAGE ${2:first}: STANDBY\n      RATE = ${3:1E-4};\n      ACTIVE = ${4:2};$0\n   ENDSTAGE;\nENDDUALMODE;"));
      case DETECTION ->
          List.of(
              snippet(
                  "DETECTION ... ENDDETECTION;",
                  "A race of detectors",
                  "DETECTION ${1:name}\n   $0\nENDDETECTION;"));
      case DETECTOR ->
          List.of(
              snippet(
                  "DETECTOR ... ENDDETECTOR;",
                  "One way of finding a fault",
                  "DETECTOR ${1:name}\n   DETECT = IMPULSE(${2:0.9});$0\nENDDETECTOR;"));
      case FAULT ->
          List.of(
              snippet(
                  "FAULT type BY rate;",
                  "A fault of each module",
                  "FAULT ${1:type} BY ${2:rate};"));
      case CRITICAL ->
          List.of(
              snippet(
                  "CRITICAL stage[...];",
                  "Modules that form critical pairs",
                  "CRITICAL ${1:stage}[${2:1}..${3:3}];"));
      default -> ofNetworks(keyword);
    };
  }

  private static List<Proposal> ofNetworks(TokenKind keyword) {
    return switch (keyword) {
      case LINK ->
          List.of(
              snippet(
                  "LINK name = value;",
                  "A link, with its first value",
                  "LINK ${1:name} = ${2:1};"));
      case UNITTYPE ->
          List.of(
              snippet(
                  "UNITTYPE ... ENDUNITTYPE;",
                  "A kind of unit",
                  "UNITTYPE ${1:name}\n   OUTPUTS ${2:ok};\n   FAULT ${3:broken} OCCURS EXPONENTIAL(${4:1E-4});\nBEHAVIOR\n   $0\nENDUNITTYPE;"));
      case UNIT ->
          List.of(
              snippet(
                  "UNIT name: type (...);",
                  "One unit",
                  "UNIT ${1:name}: ${2:type} (${3:port} = ${4:link});"));
      case AT ->
          List.of(
              snippet(
                  "AT time SET ...;",
                  "An event of every mission",
                  "AT ${1:time} SET ${2:link} = ${3:value};"));
      default -> List.of();
    };
  }

  static Proposal specialConstant(String name) {
    String value = name.equals(Settings.TIME) ? "10" : "1";
    return new Proposal(
        name + " = value;",
        Role.SNIPPET,
        "",
        requireNonNull(Manual.SPECIAL_CONSTANTS.get(name)),
        name + " = ${1:" + value + "};");
  }

  private static Proposal snippet(String label, String detail, String text) {
    return new Proposal(label, Role.SNIPPET, detail, "", text);
  }
}
