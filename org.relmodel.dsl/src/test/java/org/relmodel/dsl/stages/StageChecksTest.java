package org.relmodel.dsl.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

class StageChecksTest {
  /**
   * In a text, {@code %} is a fault type t, and {@code &} a stage a of three modules that has it.
   */
  private static String expand(String text) {
    return text.replace("%", "FAULTTYPE t DETECT = 1; ENDFAULTTYPE;")
        .replace("&", "STAGE a MODULES = 3; FAULT t BY 1; ENDSTAGE;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a «MODLES» = 3; ENDSTAGE                         | UNKNOWN_PROPERTY | did you mean MODULES?
          FAULTTYPE t «DEL» = 3; ENDFAULTTYPE                    | UNKNOWN_PROPERTY | did you mean DETECT?
          STAGE a «DETECT» = 3; ENDSTAGE                         | UNKNOWN_PROPERTY | it has MODULES, NEED
          STAGE a NEED = 1; «need» = 1; ENDSTAGE                 | DUPLICATE | already set
          STAGE a MODULES = 2; «NEED = 3;» ENDSTAGE              | VALUE | only 2 modules
          STAGE a «MODULES = 2.5;» ENDSTAGE                      | VALUE | a whole number
          STAGE a MODULES = 3; NEED = 2; «PAIRS_AFTER = 2;» ENDSTAGE | VALUE | can lose only 1 module
          STAGE a MODULES = 5; «IN_USE = (3, 5);» ENDSTAGE       | VALUE | must descend
          STAGE a MODULES = 5; NEED = 3; «IN_USE = 2;» ENDSTAGE  | VALUE | within 3..5
          STAGE a FAULT BY «-1»; ENDSTAGE                        | VALUE | must be 0 or more
          STAGE a FAULT BY WEIBULL(1, «0»); ENDSTAGE             | VALUE | shape of WEIBULL must be positive
          STAGE a FAULT BY «WEIBULL(1)»; ENDSTAGE                | TYPE | WEIBULL(rate, shape)
          STAGE a FAULT BY «UNIFORM(0, 1)»; ENDSTAGE             | VALUE | arrives at a rate
          $ STAGE a FAULT BY «N»; ENDSTAGE                       | TYPE | must be constant
          % STAGE a FAULT «tt» BY 1; ENDSTAGE                    | UNDEFINED_BLOCK | no fault type tt
          % FAULTTYPE «T» DETECT = 1; ENDFAULTTYPE               | DUPLICATE | already defined
          FAULTTYPE «t» ENDFAULTTYPE                             | VALUE | DETECT and ERROR are both 0
          FAULTTYPE t «ERROR = 1;» ENDFAULTTYPE                  | VALUE | DETECT and PROPAGATE are both 0
          FAULTTYPE t DETECT = 1; «REMOVE_ACTIVE = 0;» ENDFAULTTYPE | VALUE | REMOVE_ACTIVE and TO_BENIGN
          FAULTTYPE t DETECT = 1; TO_BENIGN = 1; «REMOVE_ACTIVE = 0;» ENDFAULTTYPE | VALUE | REMOVE_ACTIVE and REMOVE_BENIGN
          FAULTTYPE t DETECT = 1; «COVERAGE = 1.001;» ENDFAULTTYPE | VALUE | within 0..1
          FAULTTYPE t «DETECT = -1;» ENDFAULTTYPE                | VALUE | a rate of 0 or more
          FAULTTYPE t «DETECT = UNIFORM(1, 2);» ENDFAULTTYPE     | VALUE | UNIFORM(0, t)
          FAULTTYPE t DETECT = UNIFORM(0, «0»); ENDFAULTTYPE     | VALUE | must be positive
          FAULTTYPE t DETECT = 1; «COVERAGE = 0.5;» ENDFAULTTYPE | NO_EFFECT | ERROR is 0
          FAULTTYPE t DETECT = 1; TO_BENIGN = 1; REMOVE_BENIGN = 1; «REMOVE_ACTIVE = 0;» ENDFAULTTYPE | VALUE | REMOVE_ACTIVE and ERROR
          STAGE «a» FAULT BY 1; ENDSTAGE IF 0 = 1 THEN DEATHIF FAILED(a); ENDIF | NO_EFFECT | the system outlives it
          STAGE «a» ENDSTAGE                                     | NO_EFFECT | never fails
          STAGE a «IN_USE = 1;» FAULT BY 1; ENDSTAGE             | NO_EFFECT | no CRITICAL names
          % & CRITICAL «a[2..4]»;                                | VALUE | no module 4
          % & «CRITICAL a[2];»                                   | NO_EFFECT | makes no pair
          % & CRITICAL a[1], «t»[1];                             | TYPE | t is not a stage
          % & IF FAILED(a) THEN «CRITICAL» a; ENDIF              | MISPLACED | cannot depend on the state
          % & DEATHIF «a»;                                       | TYPE | FAILED(a) tells
          % & DEATHIF FAILED(«b»);                               | UNDEFINED_BLOCK | no stage b
          % & DEATHIF FAILED(«a[1]»);                            | TYPE | a whole stage
          % & «TRANTO» (1) BY 1;                                 | INCOMPLETE | SPACE must declare
          % & X = «MODULES»;                                     | UNDEFINED_NAME | not defined
          «FAULT» BY 1;                                          | MISPLACED | only inside a STAGE
          STAGE a FAULT BY 1; «DEATHIF» 1 = 1; ENDSTAGE          | MISPLACED | only properties and FAULT
          «STAGE» a FAULT BY 1;¶STAGE b FAULT BY 1; ENDSTAGE     | UNCLOSED_BLOCK | ENDSTAGE
          """)
  void reportsOneMistakeAtItsPlace(String text, Code code, String message) {
    Models.assertOnly(Models.compile(expand(text)).diagnostics(), expand(text), code, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DEATHIF FAILED(a); CRITICAL a; & %",
        "STAGE = 1; FAULT = STAGE; CRITICAL = 2*FAULT; COUNT = 3; STAGE stage FAULT BY COUNT*FAULT; ENDSTAGE",
        "MODULES = 4; STAGE a MODULES = MODULES; NEED = MODULES - 1; FAULT BY 1; ENDSTAGE",
        "a = 2; % & DEATHIF FAILED(a) AND a = 2;",
        "WEAR = WEIBULL(1, 2); STAGE a FAULT BY WEAR; ENDSTAGE",
        "FAULTTYPE t DETECT = 1; REMOVE_ACTIVE = 1 + 1E-10; ENDFAULTTYPE &"
      })
  void acceptsWhatIsSound(String text) {
    CompiledModel model = Models.compile(expand(text));

    assertThat(model.diagnostics()).isEmpty();
    assertThat(model.stages()).isPresent();
  }

  @Test
  void aModelThatIsTooLargeNamesTheWayOut() {
    String model = expand("% & CRITICAL a;");
    RunContext small = RunContext.standard().withMaxStates(2).withThreads(1);
    SolveRequest request = new SolveRequest(List.of(Settings.NONE), List.of(), 1e-6, Method.AUTO);

    assertThat(Solved.outcome(model, 1, Method.AUTO, small).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.NEEDS_DECOMPOSITION);
    assertThat(
            Solved.outcome(
                    model + "$",
                    1,
                    Method.AUTO,
                    RunContext.standard().withMaxStates(1).withThreads(1))
                .diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.CUT_SHORT);
    assertThat(
            Models.resultOf(
                    Models.run(
                        Models.parse(model),
                        new Solve(request.allowing(Fallback.WHEN_TOO_LARGE)),
                        small))
                .get(0)
                .solution()
                .method())
        .isEqualTo(Method.CARE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          % & $ | cannot follow the variables of SPACE
          % &   | takes handling to be fast
          % &   | takes latent faults to be rare
          FAULTTYPE u DETECT = 1; TO_BENIGN = 1E4; ENDFAULTTYPE % STAGE a MODULES = 3; NEED = 2; FAULT t BY 1E-4; FAULT u BY 1E-2; ENDSTAGE CRITICAL a; | drops a pair
          """)
  void theDecompositionSaysWhereItsAssumptionsFail(String text, String message) {
    assertThat(Solved.outcome(expand(text), 1, Method.CARE, RunContext.standard()).diagnostics())
        .anyMatch(it -> it.message().contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a «FAULT BY WEIBULL(1, 2);» ENDSTAGE             | SURE  | NOT_EXPORTABLE | SURE has no hazard
          STAGE a «FAULT BY WEIBULL(1, 2);» ENDSTAGE             | PRISM | NOT_EXPORTABLE | PRISM has no hazard
          FAULTTYPE «t» DETECT = UNIFORM(0, 1); ENDFAULTTYPE &   | SURE  | NOT_EXPORTABLE | UNIFORM delay
          FAULTTYPE «t» DETECT = UNIFORM(0, 1); ENDFAULTTYPE &   | DOT   | APPROXIMATION  | stands in for it
          """)
  void anExportSaysWhatItCannotExpress(
      String text, ExportFormat format, Code code, String message) {
    Models.assertOnly(
        Models.export(Models.compile(expand(text)), format).diagnostics(),
        expand(text),
        code,
        message);
  }

  @Test
  void theSureFileKeepsTheNamesAndLetsAStateRest() {
    CompiledModel model =
        Models.compile(
            """
        COMMENT = 0; L = 1E-3;
        FAULTTYPE t ERROR = 9; PROPAGATE = 8; COVERAGE = 0.5; ENDFAULTTYPE;
        STAGE a FAULT t BY 2*L; ENDSTAGE;
        DEATHIF NOT FAILED(a) AND FAILED(a);
        """);
    StringBuilder text = new StringBuilder();

    Models.resultOf(Models.export(model, ExportFormat.SURE)).accept(text);

    assertThat(text.toString())
        .isEqualTo(
            """
        L = 1E-3;
        t_ERROR = 9;
        t_PROPAGATE = 8;
        t_COVERAGE = 0.5;
        a_RATE = 2*L;

        1, 2 = a_RATE;
        2, 3 = FAST t_ERROR;
        3, 4 = FAST t_PROPAGATE*(1-t_COVERAGE);
        3, 5 = FAST t_PROPAGATE*t_COVERAGE;
        5, 6 = 0;
        """);
  }

  @Test
  void formatsBlocks() {
    assertThat(
            Formatter.format(
                Models.parse(
                    "stage a MODULES=3;fault t by WEIBULL( 1,2 );endstage; critical a[ 1 .. 2 ] ,b;")))
        .contains(
            """
            STAGE a
               MODULES = 3;
               FAULT t BY WEIBULL(1, 2);
            ENDSTAGE;
            CRITICAL a[1..2], b;
            """);
  }
}
