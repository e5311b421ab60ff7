package org.relmodel.dsl.compile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.expr.Rational;

class CheckingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RATE = 1; A = «RAET»;                     | UNDEFINED_NAME | did you mean RATE?
          A = «B» + B;                              | UNDEFINED_NAME | B is not defined
          A = «B»; B = 1;                           | UNDEFINED_NAME | before its definition
          A = «A» + 1;                              | UNDEFINED_NAME | in terms of itself
          $ FOR I = 1, 2 ENDFOR; DEATHIF N = «I»;   | UNDEFINED_NAME | only inside its FOR loop
          "L = 1;" A = «L»;                         | UNDEFINED_NAME | only in quoted SURE text
          $ TRANTO N = 0 BY «L»;                    | OPEN_RATE | L is not defined
          A = 1; «a» = 2;                           | DUPLICATE | already defined, in line 1
          N = 1; SPACE = («N»);                     | DUPLICATE | already defined
          $ FOR I = 1, 2 FOR «I» = 1, 2 ENDFOR ENDFOR | DUPLICATE | already defined
          $ «N» = N+1; TRANTO N = 0 BY 1;           | DUPLICATE | already defined
          $ TRANTO «(N = 1)» BY 1;                  | TYPE | take no brackets
          $ TRANTO «N = 1 AND N = 2» BY 1;          | TYPE | separated by commas
          SPACE = (A, B); START = «(A = 0, B = 0)»; | TYPE | only the values
          A = «SIN(1E300)»;                         | VALUE | SIN needs a number in
          $ «START» = (1);                          | DUPLICATE | one START
          $ «SPACE» = (M);                          | DUPLICATE | one SPACE
          «DEATHIF» N = 1; $                        | MISPLACED | SPACE must declare
          $ IF N > 0 THEN «A» = 1; DEATHIF N = A; ENDIF; | MISPLACED | move this out
          «START» = (1); TRANTO N = 0 BY N;         | INCOMPLETE | SPACE must declare
          «SPACE» = (N); TRANTO N = 0 BY 1;         | INCOMPLETE | no START
          $ DEATHIF «N + 1»;                        | TYPE | a condition
          $ TRANTO N = 0 BY «N > 1»;                | TYPE | a number is needed
          A = (1, 2); B = «A»;                      | TYPE | needs a subscript
          A = (1, 2); B = «A(1)»;                   | TYPE | square brackets
          A = 1; B = «A[1]»;                        | TYPE | not an array
          A = 1; B = «A(1 + 2)»;                    | TYPE | is a * missing
          A = «SQRT»;                               | TYPE | a function of one number
          A = «(1, 2)» * 2;                         | TYPE | a list of 2
          A = 2 * («2 OF 1»);                       | TYPE | OF can stand only
          $ FOR I = 1, «N/2» ENDFOR;                | VALUE | a whole number in every state
          K = 1; $ TRANTO «K» = 0 BY 1;             | TYPE | only the variables of SPACE
          A = (1, 2); B = «A[3]»;                   | VALUE | its subscripts are 1..2
          A = («-1» OF 2);                          | VALUE | negative
          A = «(0 OF 2)»;                           | VALUE | no elements
          A = («1E9» OF 2);                         | VALUE | at most 1,000,000 values
          K = 0; A = 1 / «K»;                       | VALUE | division by zero
          $ IF N > 0 TRANTO N = 0 BY 1 / «0»;       | VALUE | division by zero
          A = «LN(0)»;                              | VALUE | a positive number
          A = «10 ** 400»;                          | VALUE | too large
          A = «1E400»;                              | VALUE | out of range
          «ECHO» = 0.5;                             | VALUE | 0 for off
          SPACE = (N: «3..1»);                      | VALUE | is empty
          SPACE = (N: 0..«2.5»);                    | VALUE | a whole number
          SPACE = (N: «0..1E30»);                   | VALUE | must lie within
          SPACE = (A, B); START = «(1)»;            | VALUE | has 1 value, but a state in SPACE has 2
          SPACE = (N: 0..3); START = («4»);         | VALUE | outside its range 0..3
          SPACE = (N: 0..3); START = («1/2»);       | VALUE | not a whole number
          $ TRANTO «(1, 2)» BY 1;                   | VALUE | this destination has 2 values
          $ IF N > 0 TRANTO N = «1.5» BY 1;         | VALUE | not a whole number
          $ IF N > 0 TRANTO N = 0 BY «-1»;          | VALUE | the rate -1 is negative
          $ TRANTO N = 0 BY <1, 1, «2»>;            | VALUE | not within 0..1
          $ FOR «I = 3, 1» ENDFOR;                  | VALUE | counts upward
          $ FOR «I = 1, 1E9» DEATHIF N = I; ENDFOR; | TOO_LARGE | the loops of this model
          SPACE = (A: ARRAY[«1..1E9»]);             | TOO_LARGE | at most 100,000 values
          """)
  void oneMistakeGivesOneErrorAtItsPlace(String model, Code code, String message) {
    CompiledModel compiled = Models.compile(model);

    assertThat(Models.assertOnly(compiled.diagnostics(), model, code, message).isError()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A = «-2**2»;                          | SIGN_OF_POWER  | -(2**2)
          K = 0; $ FOR «I = 1, K» ENDFOR;       | EMPTY_LOOP     | makes no rules
          $ TRANTO N = 1, «N = 2» BY 1;         | ASSIGNED_TWICE | only the last counts
          """)
  void warnsOfWhatIsDoubtful(String model, Code code, String message) {
    CompiledModel compiled = Models.compile(model);

    assertThat(Models.assertOnly(compiled.diagnostics(), model, code, message).isError()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INPUT K; SPACE = (A: ARRAY[1..K] OF 0..K); START = (K OF K); FOR I = 1, K DEATHIF A[I] = 0; ENDFOR",
        "A = (1, 2); $ FOR I = 1, 2 IF I < 2 THEN DEATHIF N = A[I+1]; ENDIF; ENDFOR;",
        "A = (1, 2); $ FOR I = 1, 2 DEATHIF I < 2 AND N = A[I+1]; ENDFOR;",
        "K = 0; $ IF N > 3 TRANTO N = 0 BY 1/K + (K-1)*2;",
        "$ FOR I = 1, 2 FOR J = I+1, 2 DEATHIF N = J; ENDFOR; ENDFOR; FOR I = 1, 1 ENDFOR;",
        "ECHO = 1; ECHO = 0; INPUT COMMENT;",
        "\"L = 1 TO 5;\" $ TRANTO N = 0 BY L;"
      })
  void acceptsWhatOnlyLooksWrong(String model) {
    assertThat(Models.compile(model).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X = 7 / 2;                                 | 3.5
          X = 2 ** 3 ** 2;                           | 512
          X = -2 ** 2;                               | -4
          X = LN(8)/LN(2) = 3 AND SQRT(2)**2 <= 2 AND SQRT(2)**2 >= 2; | 1
          X = (-1) ** (LN(8)/LN(2));                 | -1
          X = EXP(-200) > 0 AND 1 - 1E-60 < 1;       | 1
          X = 2 ** -1;                               | 0.5
          X = 10 - 4 - 3 + 24 / 4 / 2 * [1 + 1];     | 9
          X = 2 ** 64 - (2 ** 64 - 1);               | 1
          X = (1 - 0.999999999999999999) * 1D18;     | 1
          X = 8 ** (1/3) + SQRT(9) + LN(EXP(2));     | 7
          X = SIN(1) ** 2 + COS(1) ** 2;             | 1
          X = (ARCSIN(1) + ARCCOS(0)) / ARCTAN(1);   | 4
          A = (2 OF 3, 1, 3 OF 5); X = a[3] + A[6];  | 6
          A = (4); X = A + A[1];                     | 8
          Y = EXP(0); EXP = 5; X = EXP + Y;          | 6
          X = NOT 1 > 2 AND 2 <> 2 OR 1 >= 2;        | 0
          X = 1 = 1 OR 1 < 1 AND 2 <= 1;             | 1
          """)
  void evaluatesConstants(String model, String expected) {
    CompiledModel compiled = Models.compile(model);
    Symbol symbol = compiled.parsed().symbols().named("X").get(0);

    assertThat(compiled.valueOf(symbol).constant().orElseThrow().toString()).isEqualTo(expected);
  }

  @Test
  void derivedConstantsFollowASetting() {
    CompiledModel model = Models.compile("A = 1/0; B = 2*A;", "a=4");

    assertThat(model.diagnostics()).isEmpty();
    assertThat(model.valueOf(model.constants().get(1)).constant()).contains(Rational.of(8));
  }

  @Test
  void refusesDefinitionsThatDoubleWithoutEnd() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(level -> "V%s = V%s * V%2$s;".formatted(level + 1, level))
            .collect(joining());

    assertThat(Models.compile("$ V0 = N; " + doubling).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.TOO_LARGE);
  }

  @Test
  void namesAreCrossReferences() {
    Model root = Models.parse("Rate = 1; B = RATE;").root();
    List<Statement> statements = root.getBody().getStatements();

    assertThat(((Reference) ((Definition) statements.get(1)).getValue()).getSymbol())
        .isSameAs(statements.get(0));
  }
}
