package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.completion.Snippets;
import org.relmodel.dsl.ide.edit.Edit;

class CompletionTest {
  private static List<Proposal> proposals(String text) {
    Marked marked = Marked.of(text);
    return new Completion(marked.snapshot(), marked.offset()).proposals();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ‸                                      | INPUT SPACE FUNCTION STAGE FAULTTYPE DUALMODE DETECTION LINK UNITTYPE
          SPACE = (N); ‸                         | DEATHIF PRUNEIF ASSERT IF TRANTO FOR FUNCTION IMPLICIT VARIABLE INPUT START STAGE FAULTTYPE DUALMODE DETECTION
          $ DEA‸                                 | DEATHIF PRUNEIF ASSERT IF TRANTO FOR FUNCTION IMPLICIT VARIABLE INPUT STAGE FAULTTYPE DUALMODE DETECTION
          $ IF N > 0 THEN ‸                      | DEATHIF PRUNEIF ASSERT IF TRANTO FOR ELSE ENDIF
          $ IF N > 0 THEN ELSE ‸ ENDIF           | DEATHIF PRUNEIF ASSERT IF TRANTO FOR ENDIF
          $ FOR I = 1, K ‸                       | DEATHIF PRUNEIF ASSERT IF TRANTO FOR ENDFOR
          $ TRANTO N = 0 BY <1, 1> ‸             | DEATHIF PRUNEIF ASSERT IF TRANTO FOR FUNCTION IMPLICIT VARIABLE INPUT STAGE FAULTTYPE DUALMODE DETECTION
          $ DEATHIF ‸ LATER = 1;                 | K N V NOT
          $ DEATHIF N = 0 ‸                      | AND OR XOR
          $ DEATHIF N = 0 OR N ‸                 | ''
          $ BAD = N = 0; DEATHIF BAD ‸           | AND OR XOR
          $ IF N = 0 ‸                            | AND OR XOR THEN TRANTO
          $ IF (N = 0 ‸                          | AND OR XOR
          $ FOR I = 1, K IF N = ‸                | K N V I
          $ FOR I = 1, K ENDFOR; DEATHIF N = ‸   | K N V
          $ FOR I = 1, ‸                         | K
          $ IF N > 0 TRANTO ‸                    | N
          $ TRANTO N = 1, ‸                      | N
          $ TRANTO N ‸                           | ''
          $ TRANTO N = N - ‸                     | K N V
          $ TRANTO (N - 1) ‸                     | BY AFTER
          $ TRANTO N = 0 BY ‸                    | K N V FAST
          $ X = (1; Y = 2*‸                      | K N V X
          K = 1; SPACE = (A, ‸                   | ''
          K = 1; SPACE = (A: ‸                   | K ARRAY BOOLEAN
          K = 1; SPACE = (A: ARRAY[1..K] ‸       | OF
          K = 1; SPACE = (A); START = (‸         | K
          K = 1; SPACE = (A); START = (K ‸       | OF
          INPUT ‸ | BOOLEAN
          INPUT "Rate?": L, "Hot?": ‸ | BOOLEAN
          ONEDEATH ‸ | ON OFF
          $ FOR I ‸ | IN
          $ FOR I IN [1..‸ | K
          $ IMPLICIT F[‸ | N
          $ IMPLICIT F[N](X) = 2*‸ | K N V X
          $ TRANTO N-- ‸ | BY AFTER
          $ PRUNEIF ‸ | K N V NOT
          $ { ‸ } | ''
          $ (* ‸ *)                              | ''
          $ DEATHIF N = 1‸                       | ''
          """)
  void offersWhatIsLegalAndNothingElse(String text, String expected) {
    assertThat(
            proposals(text).stream()
                .filter(it -> it.role() != Role.SNIPPET && it.role() != Role.FUNCTION)
                .map(Proposal::label))
        .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" "));
  }

  @Test
  void showsAValueAndItsComment() {
    assertThat(proposals("(* the mu_1 rate *)¶MU = 1/4;¶L = 2*MU; (* twice *)¶X = ‸"))
        .extracting(it -> it.detail() + " " + it.documentation())
        .contains("MU = 0.25 the mu\\_1 rate", "L = 0.5 twice", "SQRT(x) The square root of x.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LAMBDA = 1; X = LA‸MDA + 1;             | LAMBDA | LAMBDA = 1; X = LAMBDA + 1;
      LAMBDA = 1; X = ‸Y;                     | LAMBDA | LAMBDA = 1; X = LAMBDAY;
      FAULTTYPE t ERR‸                        | ERROR  | 'FAULTTYPE t ERROR = '
      FAULTTYPE t ERR‸R = 400; ENDFAULTTYPE;  | ERROR  | FAULTTYPE t ERROR = 400; ENDFAULTTYPE;
      """)
  void aProposalReplacesTheWholeWordAndLeavesTheValueToBeTyped(
      String text, String label, String completed) {
    Marked marked = Marked.of(text);
    Completion completion = new Completion(marked.snapshot(), marked.offset());
    Proposal proposal =
        completion.proposals().stream()
            .filter(it -> it.label().equals(label))
            .findAny()
            .orElseThrow();

    assertThat(marked.apply(List.of(new Edit(completion.replaced(), proposal.plainText()))))
        .isEqualTo(completed);
  }

  @Test
  void theNewModelIsSound() {
    assertThat(proposals("‸")).contains(Snippets.NEW_MODEL);
    assertThat(Marked.of(Snippets.NEW_MODEL.plainText()).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FUNCTION F(A, B) = A; X = F(1, ‸ | F(A, B) | 1
          X = 1 + SQRT(2*(‸                                       | SQRT(x) | 0
          $ TRANTO N = 0 BY <(1), ‸                               | <mean, deviation, fraction> | 1
          K = 2; SPACE = (A: ARRAY[1..K] OF 0..1, B: 0..K); START = (1, ‸ | (A: ARRAY[1..2] OF 0..1, B: 0..2) | 0
          K = 2; SPACE = (A: ARRAY[1..K] OF 0..1, B: 0..K); TRANTO (K OF 0, ‸ | (A: ARRAY[1..2] OF 0..1, B: 0..2) | 1
          """)
  void signatureHelpFollowsTheCursor(String text, String label, int active) {
    Marked marked = Marked.of(text);
    Signature signature = Signature.at(marked.snapshot(), marked.offset()).orElseThrow();

    assertThat(signature.label()).isEqualTo(label);
    assertThat(signature.active()).isEqualTo(active);
  }
}
