package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;

/** Each example against a formula of its own, and the README against the program. */
class ExamplesTest {
  private static double solve(String example, String... options) {
    Stream<String> command = Stream.of("solve", "examples/" + example, "--json");
    Run run = Run.in(Run.ROOT, Stream.concat(command, Stream.of(options)).toArray(String[]::new));

    return run.unreliability(0);
  }

  @Test
  void everyExampleIsSound() throws IOException {
    try (Stream<Path> examples = Files.list(Run.ROOT.resolve("examples"))) {
      assertThat(examples.map(example -> Run.in(Run.ROOT, "check", example.toString())))
          .hasSizeGreaterThan(3)
          .containsOnly(new Run(0, "", ""));
    }
  }

  @Test
  void noExampleHasADoubt() throws IOException {
    try (Stream<Path> examples = Files.list(Run.ROOT.resolve("examples"))) {
      for (Path example : examples.toList()) {
        String name = example.getFileName().toString();
        List<String> words =
            new ArrayList<>(
                List.of("solve", example.toString(), "--strict", "--tolerance", "0.05"));
        if (StandardFormats.ALL
            .open(new SourceFiles(Run.ROOT), example.toString(), RunContext.standard())
            .needsSimulation()) {
          words.set(0, "simulate");
          words.addAll(List.of("--seed", "1"));
        } else if (name.equals("standby-pair.ast")) {
          words.addAll(List.of("--set", "COVERAGE=0.99"));
        }
        Run run = Run.in(Run.ROOT, words.toArray(String[]::new));
        assertThat(run.exit()).as(run.err()).isZero();
      }
    }
  }

  @Test
  void everyModelIsFormatted() throws IOException {
    for (String folder : List.of("examples", "benchmarks")) {
      try (Stream<Path> files = Files.list(Run.ROOT.resolve(folder))) {
        assertThat(
                files
                    .map(Path::toString)
                    .filter(name -> name.endsWith(".ast") || name.endsWith(".rel"))
                    .map(name -> Run.in(Run.ROOT, "format", "--check", name)))
            .containsOnly(new Run(0, "", ""));
      }
    }
  }

  @Test
  void triad() {
    // With no spare it is two out of three.
    double unit = -Math.expm1(-2e-4 * 10);

    assertThat(solve("triad.ast", "--set", "SPARES=0"))
        .isCloseTo(3 * unit * unit - 2 * unit * unit * unit, withinPercentage(1e-4));
  }

  @Test
  void flightControls() {
    double sensor = -Math.expm1(-8e-4);
    double computer = -Math.expm1(-2e-4);
    double actuator = -Math.expm1(-3e-5);
    double logSurvival =
        Math.log1p(-Math.pow(sensor, 3) * (4 - 3 * sensor))
            + Math.log1p(-computer * computer * (3 - 2 * computer))
            + Math.log1p(-actuator * actuator);

    assertThat(solve("flight-controls.ast"))
        .isCloseTo(-Math.expm1(logSurvival), withinPercentage(1e-4));
  }

  @Test
  void standbyPair() {
    double exposure = 5e-5 * 200;

    assertThat(solve("standby-pair.ast", "--set", "COVERAGE=0.999"))
        .isCloseTo(1 - Math.exp(-exposure) * (1 + 0.999 * exposure), withinPercentage(1e-4));
  }

  @Test
  void airData() {
    double probe = -Math.expm1(-2e-3);
    double computer = -Math.expm1(-3e-4);
    double sensors = probe * probe * (3 - 2 * probe) * -Math.expm1(-5e-4);
    // To first order: a quarter of the faults make an error, and one lasts 1/1600 + 1/4/7200.
    double escapes = 4 * computer * 0.25 * 1e-4;
    double pairs = 3 * computer * 2 * 3e-5 * (1.0 / 1600 + 0.25 / 7200);
    assertThat(solve("air-data.rel"))
        .isCloseTo(sensors + 4 * Math.pow(computer, 3) + escapes + pairs, withinPercentage(0.02));
  }

  @Test
  void diskArray() {
    // Euler's method, with steps far shorter than a rebuild.
    double wear = 1 / 8e5;
    double rebuild = 1 / 30.0;
    RealMatrix generator =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {-12 * wear, 12 * wear, 0, 0},
              {rebuild, -rebuild - 11 * wear, 11 * wear, 0},
              {0, 0.996 * rebuild, -rebuild - 10 * wear, 0.004 * rebuild + 10 * wear},
              {0, 0, 0, 0}
            });
    int steps = 1 << 24;
    RealMatrix step =
        generator.scalarMultiply(5 * 8766.0 / steps).add(MatrixUtils.createRealIdentityMatrix(4));

    assertThat(solve("disk-array.ast"))
        .isCloseTo(step.power(steps).getEntry(0, 3), withinPercentage(1e-4));
  }

  @Test
  void sensorGrid() {
    // With no visits, the sites fail apart.
    DoubleUnaryOperator lost = exposure -> -Math.expm1(-0.01 * exposure);
    double survival =
        (1 - Math.pow(lost.applyAsDouble(1), 2))
            * (1 - lost.applyAsDouble(1) * lost.applyAsDouble(2))
            * (1 - Math.pow(lost.applyAsDouble(4), 2));

    assertThat(solve("sensor-grid.ast", "--set", "VISIT=0"))
        .isCloseTo(1 - survival, withinPercentage(1e-4));
  }

  @Test
  void remoteTerminals() {
    // With no cards, the terminals fail apart, each when both its channels have.
    double lost = Math.pow(Math.expm1(-4e-6 * 2000), 2);

    assertThat(solve("remote-terminals.ast", "--set", "CARDS=0"))
        .isCloseTo(-Math.expm1(40 * Math.log1p(-lost)), withinPercentage(1e-4));
    assertThat(Run.ROOT.resolve("docs/large-models.md"))
        .content()
        .contains(Run.in(Run.ROOT, "solve", "examples/remote-terminals.ast").out());
  }

  @Test
  void timedRecovery() {
    // To first order: one takeover, which is late if a normal deviate passes ln(20)/0.7.
    double late =
        (1e-9 * Math.pow(500, 1.5) + 2e-7 * 500)
            * new NormalDistribution().cumulativeProbability(-Math.log(20) / 0.7);
    JsonObject cause =
        Run.in(Run.ROOT, "simulate", "examples/timed-recovery.rel", "--seed", "1", "--json")
            .result(0)
            .getAsJsonArray("causes")
            .get(1)
            .getAsJsonObject();
    assertThat(late).isBetween(cause.get("lower").getAsDouble(), cause.get("upper").getAsDouble());
  }

  @Test
  void theGuideShowsTheRealNetworkAndItsRealOutput() throws IOException {
    assertThat(Run.ROOT.resolve("docs/simulation.md"))
        .content()
        .contains(
            Files.readString(Run.ROOT.resolve("examples/dual-computer.rel")),
            Run.in(Run.ROOT, "simulate", "examples/dual-computer.rel", "--seed", "1").out());
  }

  @Test
  void duplex() {
    assertThat(solve("duplex.mod"))
        .isCloseTo(Math.pow(Math.expm1(-5e-6), 2), withinPercentage(1e-4));
  }

  @Test
  void measuredRecovery() {
    // To second order: the wrong channel is kept, or both fail.
    double channel = -Math.expm1(-3e-5 * 4);
    assertThat(solve("measured-recovery.ast"))
        .isCloseTo(0.005 * 2 * channel * (1 - channel) + channel * channel, withinPercentage(0.01));
    Run run = Run.in(Run.ROOT, "export", "examples/measured-recovery.ast", "--to", "sure");

    assertThat(run.out().lines())
        .contains("TIME = 4;", "2(* 2,1 *), 5(* 1,1 *) = <MEAN,DEVIATION,1-RIGHT>;");
  }

  @Test
  void theReadmeShowsTheRealModelAndItsRealOutput() throws IOException {
    assertThat(Run.ROOT.resolve("README.md"))
        .content()
        .contains(
            Files.readString(Run.ROOT.resolve("examples/triad.ast")),
            Run.in(Run.ROOT, "solve", "examples/triad.ast").out());
  }
}
