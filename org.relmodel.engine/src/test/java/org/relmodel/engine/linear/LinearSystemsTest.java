package org.relmodel.engine.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.graph.Graph;

class LinearSystemsTest {
  private final Random random = new Random(6);

  private static Chain chain(Arcs arcs) {
    Graph graph = arcs.graph();
    return LabelledChain.of(graph).absorb(RunContext.standard()).chain();
  }

  private static double[] times(double[] vector, double[][] matrix) {
    return IntStream.range(0, vector.length)
        .mapToDouble(
            column ->
                IntStream.range(0, vector.length)
                    .mapToDouble(row -> vector[row] * matrix[row][column])
                    .sum())
        .toArray();
  }

  /** In each state, what starts there and what flows in balance what flows out. */
  @Test
  void aFactorizationSatisfiesEveryBalanceEquation() {
    for (int trial = 0; trial < 100; trial++) {
      Chain chain = chain(Arcs.random(random, random.nextInt(2, 25), -8, 8));
      double shift = Math.pow(10, random.nextDouble(-6, 2));
      double[] times = chain.initial.clone();

      new Factorization(chain, shift, 0, RunContext.standard()).solveForward(times);

      double[] inflow = chain.initial.clone();
      for (int from = 0; from < chain.size; from++) {
        for (int at = chain.rowStart[from]; at < chain.rowStart[from + 1]; at++) {
          inflow[chain.target[at]] += times[from] * chain.rates[chain.rateIndex[at]].doubleValue();
        }
      }
      for (int at = 0; at < chain.width(); at++) {
        double leaving = at < chain.size ? shift + chain.exitRate(at).doubleValue() : 1;
        assertClose(times[at] * leaving, inflow[at], 1e-13);
      }
    }
  }

  /** Gaussian elimination would lose every digit here, in subtracting the repairs. */
  @Test
  void aStiffCycleCostsNoDigits() {
    double failure = 1e-9;
    double repair = 1e9;
    double shift = 1e-12;
    Chain chain = chain(new Arcs(2, 1).add(0, 1, failure).add(1, 0, repair).add(1, 2, failure));
    double determinant = shift * (shift + repair + 2 * failure) + failure * failure;

    Factorization factors = new Factorization(chain, shift, 0, RunContext.standard());

    assertThat(factors.isExact()).isTrue();
    assertClose(factors.sojournTimes()[0], (shift + repair + failure) / determinant, 1e-14);
    assertClose(
        factors.failureProbabilities(shift).orElseThrow()[0],
        failure * failure / determinant,
        1e-14);
  }

  @Test
  void gmresRecoversAKnownSolution() {
    int size = 20;
    double[][] matrix =
        Stream.generate(() -> random.doubles(size, -1, 1).toArray())
            .limit(size)
            .toArray(double[][]::new);
    IntStream.range(0, size).forEach(at -> matrix[at][at] += 8);
    double[] expected = random.doubles(size, 1, 2).toArray();
    double[] solution = new double[size];

    Gmres.improve(vector -> times(vector, matrix), times(expected, matrix), 1e-12, solution);

    IntStream.range(0, size).forEach(at -> assertClose(solution[at], expected[at], 1e-11));
  }

  @Test
  void arnoldiEndsAtAnInvariantSubspaceWithItsEigenvalues() {
    double[][] diagonal = {{2, 0, 0}, {0, 5, 0}, {0, 0, 9}};
    Arnoldi arnoldi = new Arnoldi(new double[] {3, 4, 0});

    arnoldi.extend(times(arnoldi.newest(), diagonal));
    arnoldi.extend(times(arnoldi.newest(), diagonal));

    double[][] small = {arnoldi.row(0), arnoldi.row(1)};
    assertThat(arnoldi.isInvariant()).isTrue();
    assertThat(arnoldi.startNorm()).isEqualTo(5);
    assertClose(small[0][0] + small[1][1], 2 + 5, 1e-14);
    assertClose(small[0][0] * small[1][1] - small[0][1] * small[1][0], 2 * 5, 1e-14);
  }

  /** A double cannot hold the diagonal entry, 1 - 2^-60, whose 2^60-th power is 1/e. */
  @Test
  void doubleDoubleSquaringKeepsWhatADoubleWouldLose() {
    DoubleDoubleMatrix matrix = new DoubleDoubleMatrix(2);
    matrix.add(0, 0, DD.ofDifference(1, 0x1p-60), 0);
    matrix.add(0, 1, DD.ONE, -60);
    matrix.add(1, 1, DD.ONE, 0);
    DoubleDoubleMatrix power = matrix;

    for (int squaring = 0; squaring < 60; squaring++) {
      power = power.times(power, RunContext.standard());
    }

    assertClose(power.get(0, 0), Math.exp(-1), 1e-12);
    assertClose(power.get(0, 1), Checks.failed(1), 1e-12);
    assertCancels(context -> matrix.times(matrix, context));
  }
}
