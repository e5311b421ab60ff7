package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Seeded models of groups of members, which are symmetric or independent, or miss that by one term.
 */
final class RandomSystems {
  /** What tells the members of the first group apart. */
  enum Flaw {
    NONE,
    RATE,
    GUARD,
    NEIGHBOUR,
    START,
    DEATH,
    POINTER
  }

  private final Random random;

  RandomSystems(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String rate() {
    return (1 + random.nextInt(9)) + pick("E-3", "E-2", "E-1");
  }

  private String recovery() {
    return (1 + random.nextInt(9)) + pick("", "E2", "E4");
  }

  /** Three members with two arrays each, and three with one, which share a pool. */
  String symmetric(Flaw flaw) {
    return lines(
        "SPACE = (A: ARRAY[1..3] OF 0..2, B: ARRAY[1..3] OF 0..1, C: ARRAY[0..2] OF 0..1, POOL: 0..2);",
        "START = (%s, 8 OF 0, 2);".formatted(flaw == Flaw.START ? 1 : 0),
        "DEATHIF "
            + pick(
                "COUNT(A = 2) > 1",
                "SUM(A) + SUM(C) > 5",
                "ALL(C = 1) AND ANY(B = 1)",
                "MAX(A[1], A[2], A[3]) + SUM(C) > 3")
            + ";",
        flaw == Flaw.DEATH ? "DEATHIF A[1] + 2*A[2] + 3*A[3] > 7;" : "",
        flaw == Flaw.POINTER ? "IF B[POOL + 1] = 1 TRANTO B[POOL + 1] = 0 BY 0.5;" : "",
        "FOR I = 1, 3",
        "DEATHIF " + pick("A[I] = 2 AND B[I] = 1", "A[I] + B[I] > POOL + 1 AND A[I] = 2") + ";",
        "IF A[I] < %s TRANTO A[I]++ BY %s*%s%s;"
            .formatted(
                flaw == Flaw.GUARD ? "2 AND SUM(B) < I" : "2",
                rate(),
                pick("(3 - A[I])", "(1 + SUM(A) - A[I])", "(1 + COUNT(C = 1))"),
                flaw == Flaw.RATE
                    ? "*(1 + I/1000)"
                    : flaw == Flaw.NEIGHBOUR ? "*(1 + B[(I + 1) CYC 3])" : ""),
        "IF A[I] = 1 AND POOL > 0 TRANTO A[I] = 0, B[I] = 1, POOL-- BY " + recovery() + ";",
        pick("", "IF B[I] = 1 AND POOL < 2 TRANTO B[I] = 0, POOL++ BY " + rate() + ";"),
        pick(
            "",
            "FOR J = 1, 3 IF I <> J AND A[I] = 1 AND A[J] = 0 TRANTO A[I] = 0, A[J] = 1 BY "
                + recovery()
                + "; ENDFOR;"),
        pick(
            "", "FOR K = 0, 2 IF B[I] = 1 AND C[K] = 1 TRANTO C[K] = 0 BY " + rate() + "; ENDFOR;"),
        "ENDFOR;",
        "FOR K = 0, 2 IF C[K] = 0 TRANTO C[K] = 1 BY " + rate() + "; ENDFOR;");
  }

  /**
   * Three groups, of which one has alike members. They may come to dead ends, and deaths may be
   * undone.
   */
  String independent(boolean isCoupled) {
    return lines(
        "SPACE = (X: 0..3, Y: 0..2, U: ARRAY[1..3] OF 0..2, W: 0..2);",
        "START = (6 OF 0);",
        pick("", "DEATHIF X = 3;", "DEATHIF Y = 2 OR X = 3;"),
        "DEATHIF "
            + pick(
                "X > 1 AND Y = 2",
                "X + Y + SUM(U) > 7",
                "COUNT(U = 2) > 1 AND X > 0",
                "X = 2 AND Y = 1",
                "ALL(U = 2)")
            + ";",
        "IF X < 3 TRANTO X++ BY %s%s;".formatted(rate(), isCoupled ? "*(1 + Y)" : ""),
        pick("", "", "IF X = 1 TRANTO X = 0 BY " + recovery() + ";"),
        "IF Y < 2 TRANTO Y++ BY " + rate() + ";",
        pick("", "", "IF Y = 2 TRANTO Y = 1 BY " + rate() + ";"),
        "IF W < 2 TRANTO W++ BY " + rate() + ";",
        pick("", "", "IF W = 2 TRANTO W = 0 BY 1;"),
        "FOR I = 1, 3 IF U[I] < 2 TRANTO U[I]++ BY " + rate() + "*(1 + SUM(U)); ENDFOR;");
  }

  /** Pools of unlike members with rare faults, most of whose states hardly matter. */
  String rare(int pools) {
    StringBuilder text =
        new StringBuilder(
            "SPACE = (P: ARRAY[1..4] OF 0..2, Q: ARRAY[1..3] OF 0..2); START = (7 OF 0);");
    text.append("DEATHIF ")
        .append(pick("SUM(P) > 4", "COUNT(P = 2) > 1", "SUM(P) + SUM(Q) > 5"))
        .append(";\n");
    text.append("DEATHIF ")
        .append(pick("COUNT(Q = 2) > 1", "ALL(Q > 0) AND P[1] = 2"))
        .append(";\n");
    text.append(
        "FOR I = 1, 4 IF P[I] < 2 TRANTO P[I]++ BY %s*I*(1 + SUM(P)%s)/300;"
            .formatted(rate(), pools == 1 ? " + SUM(Q)" : ""));
    text.append(pick("", "IF P[I] = 1 TRANTO P[I] = 0 BY " + recovery() + ";"))
        .append(" ENDFOR;\n");
    return lines(
        text.toString(),
        "FOR I = 1, 3 IF Q[I] < 2 TRANTO Q[I]++ BY %s*(1 + SUM(Q))/300; ENDFOR;".formatted(rate()));
  }

  /** Writes {@code COUNT(A = 2)} and its like out, for each element. */
  private static String lines(String... lines) {
    return Pattern.compile("(COUNT|ANY|ALL)\\((\\w)( . \\d)\\)")
        .matcher(String.join("\n", lines))
        .replaceAll(
            call ->
                IntStream.rangeClosed(
                        call.group(2).equals("C") ? 0 : 1,
                        Map.of("C", 2, "P", 4).getOrDefault(call.group(2), 3))
                    .mapToObj(at -> "$2[" + at + "]$3")
                    .collect(joining(", ", "$1(", ")")));
  }
}
