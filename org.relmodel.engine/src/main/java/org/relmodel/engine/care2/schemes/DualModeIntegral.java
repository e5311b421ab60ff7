package org.relmodel.engine.care2.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Probability;

/**
 * Solves a dual-mode group by CARE II's equation 7, rearranged to avoid subtraction: the failure
 * density is integrated over the time at which the group degrades and the time at which it fails.
 * Given those times the stages are independent, so the work grows with their number. Gauss-Legendre
 * panels are halved until two results agree to 1e-11, and their difference is the estimate of the
 * error.
 */
public final class DualModeIntegral {
  /** The probabilities of failure by exhaustion and by an uncovered fault. */
  public record Failures(Probability exhausted, Probability uncovered, long evaluations) {}

  /**
   * The probability of working, and the rate of failing in each way. Flows multiply by the product
   * rule, since only one factor fails at a time.
   */
  private record Flow(double works, double exhausted, double uncovered) {
    static final Flow NONE = new Flow(0, 0, 0);

    Flow times(Flow other) {
      return new Flow(
          works * other.works,
          exhausted * other.works + works * other.exhausted,
          uncovered * other.works + works * other.uncovered);
    }

    Flow plus(Flow other, double weight) {
      return new Flow(
          works + weight * other.works,
          exhausted + weight * other.exhausted,
          uncovered + weight * other.uncovered);
    }
  }

  /**
   * A stage at the time when the group degrades: its flow, the probability of each number of good
   * spares, and the rate at which it triggers the degradation.
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  private record StageState(Flow flow, double[] byGood, double degrading) {}

  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12);
  private static final double AGREEMENT = 1e-11;
  private static final int MAX_PARTS = 16;

  private final DualMode group;
  private final RunContext context;
  private final List<SpareDistribution> full = new ArrayList<>();
  private final List<SpareDistribution> degraded = new ArrayList<>();
  private final double switchRate;
  private final double switchCovered;
  private final double switchUncovered;
  private final double fatalRate;
  private final double fastest;
  private long evaluations;

  public DualModeIntegral(DualMode group, RunContext context) {
    this.group = group;
    this.context = context;
    for (DualMode.Member member : group.members()) {
      full.add(new SpareDistribution(member.full(), member.transientRate(), member.spares()));
      degraded.add(
          new SpareDistribution(
              member.degraded(),
              member.transientRate(),
              Math.max(0, member.spares() + group.freed(member))));
    }
    switchRate = group.switchRate().value().doubleValue();
    switchCovered = switchRate * group.switchCoverage().doubleValue();
    switchUncovered = switchRate * Rational.ONE.subtract(group.switchCoverage()).doubleValue();
    fatalRate = group.fatalRate().value().doubleValue();
    fastest =
        switchRate
            + fatalRate
            + Stream.concat(full.stream(), degraded.stream()).mapToDouble(it -> it.fastest).sum();
  }

  public Failures by(double time) {
    evaluations = 0;
    double end = Math.min(time, lifeLimit());
    Flow coarse = integrate(end, 1);
    Flow fine = integrate(end, 2);
    for (int parts = 4; parts <= MAX_PARTS && !agree(coarse, fine); parts *= 2) {
      coarse = fine;
      fine = integrate(end, parts);
    }
    return new Failures(
        estimate(coarse.exhausted, fine.exhausted, time),
        estimate(coarse.uncovered, fine.uncovered, time),
        evaluations);
  }

  /**
   * The probability that the group still works: in its first mode, or after degrading at some time.
   */
  public Probability survival(double time) {
    double coarse = working(time, 1);
    double fine = working(time, 2);
    for (int parts = 4;
        parts <= MAX_PARTS && Math.abs(fine - coarse) > AGREEMENT * fine;
        parts *= 2) {
      coarse = fine;
      fine = working(time, parts);
    }
    return estimate(coarse, fine, time);
  }

  private double working(double time, int parts) {
    double undegraded =
        stageStates(time).stream()
            .mapToDouble(it -> it.flow.works)
            .reduce(switchesWork(time), (one, other) -> one * other);
    return undegraded
        + quadrature(
                time / 2,
                parts,
                early ->
                    Flow.NONE
                        .plus(afterDegrading(stageStates(early), time - early), switchesWork(early))
                        .plus(
                            afterDegrading(stageStates(time - early), early),
                            switchesWork(time - early)))
            .works;
  }

  private double switchesWork(double time) {
    return Math.exp(-(switchRate + fatalRate) * time);
  }

  private List<StageState> stageStates(double when) {
    context.checkCancelled();
    return IntStream.range(0, full.size()).mapToObj(at -> stageState(at, when)).toList();
  }

  /** A time by which the group has failed with a probability that rounds to 1. */
  private double lifeLimit() {
    return IntStream.range(0, full.size())
        .mapToDouble(
            at ->
                (100 + 4.0 * (full.get(at).uncovered.length + degraded.get(at).uncovered.length))
                    / Math.min(full.get(at).demand, degraded.get(at).demand))
        .min()
        .orElseThrow();
  }

  private static boolean agree(Flow one, Flow other) {
    return Math.abs(one.exhausted - other.exhausted) <= AGREEMENT * other.exhausted
        && Math.abs(one.uncovered - other.uncovered) <= AGREEMENT * other.uncovered;
  }

  private static Probability estimate(double coarse, double fine, double time) {
    double error = Math.abs(fine - coarse) + AGREEMENT * fine + (time > 0 ? 1e-300 : 0);
    return Probability.clamped(fine, fine - error, fine + error);
  }

  /**
   * Each half of the mission is divided into panels from its own end, where the integrand changes
   * fastest.
   */
  private Flow integrate(double time, int parts) {
    return quadrature(
        time / 2,
        parts,
        early ->
            degradingAt(early, time - early, parts)
                .plus(degradingAt(time - early, early, parts), 1));
  }

  /** The rate of failing at a moment of the first mode, or later after degrading at that moment. */
  private Flow degradingAt(double when, double left, int parts) {
    List<StageState> states = stageStates(when);
    Flow atOnce =
        states.stream()
            .map(StageState::flow)
            .reduce(new Flow(1, 0, switchUncovered + fatalRate), Flow::times);
    Flow sum =
        atOnce
            .plus(new Flow(0, shortageRate(states), 0), 1)
            .plus(quadrature(left, parts, since -> afterDegrading(states, since)), 1);
    return Flow.NONE.plus(sum, switchesWork(when));
  }

  private StageState stageState(int stage, double when) {
    DualMode.Member member = group.members().get(stage);
    SpareDistribution spares = full.get(stage);
    double[][] probabilities = spares.after(member.spares(), when);
    Flow flow = flow(spares, probabilities);
    double[] byGood =
        Arrays.stream(probabilities).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    if (member.surplus() <= 0) {
      return new StageState(flow, byGood, 0);
    }
    double degrading = 0;
    double missed = 0;
    double rate = member.full().pool().rate().value().doubleValue();
    for (int dead = 0; dead < probabilities[0].length; dead++) {
      Rational covered = member.degrading(dead);
      degrading += probabilities[0][dead] * rate * covered.doubleValue();
      missed +=
          probabilities[0][dead]
              * rate
              * Rational.of(member.full().pool().active()).subtract(covered).doubleValue();
    }
    return new StageState(new Flow(flow.works, 0, flow.uncovered + missed), byGood, degrading);
  }

  private static Flow flow(SpareDistribution spares, double[][] probabilities) {
    double works = 0;
    double empty = 0;
    double uncovered = 0;
    for (int good = 0; good < probabilities.length; good++) {
      for (int dead = 0; dead < probabilities[good].length; dead++) {
        works += probabilities[good][dead];
        empty += good == 0 ? probabilities[good][dead] : 0;
        uncovered += probabilities[good][dead] * spares.uncovered[good][dead];
      }
    }
    return new Flow(works, empty * spares.demand, uncovered);
  }

  /** The rate of degrading while some stage lacks the spares that the second mode takes. */
  private double shortageRate(List<StageState> states) {
    // Index 0 is for no stage having triggered the degradation so far, and index 1 for one having
    // done so.
    double[] able = {1, switchCovered};
    double[] unable = {0, 0};
    for (int stage = 0; stage < states.size(); stage++) {
      StageState state = states.get(stage);
      int taken = Math.max(0, -group.freed(group.members().get(stage)));
      double few = Arrays.stream(state.byGood).limit(taken).sum();
      double enough = Arrays.stream(state.byGood).skip(taken).sum();
      unable =
          new double[] {
            unable[0] * (few + enough) + able[0] * few,
            unable[1] * (few + enough) + able[1] * few + unable[0] * state.degrading
          };
      able = new double[] {able[0] * enough, able[1] * enough + able[0] * state.degrading};
    }
    return unable[1];
  }

  private Flow afterDegrading(List<StageState> states, double since) {
    evaluations++;
    Flow withoutTrigger = Flow.NONE.plus(new Flow(1, 0, fatalRate), Math.exp(-fatalRate * since));
    Flow withTrigger = Flow.NONE.plus(withoutTrigger, switchCovered);
    for (int stage = 0; stage < states.size(); stage++) {
      StageState state = states.get(stage);
      DualMode.Member member = group.members().get(stage);
      SpareDistribution spares = degraded.get(stage);
      Flow own = Flow.NONE;
      for (int good = Math.max(0, -group.freed(member)); good < state.byGood.length; good++) {
        own =
            own.plus(
                flow(spares, spares.after(good + group.freed(member), since)), state.byGood[good]);
      }
      Flow asTrigger = flow(spares, spares.after(group.leftTo(member), since));
      withTrigger = withTrigger.times(own).plus(withoutTrigger.times(asTrigger), state.degrading);
      withoutTrigger = withoutTrigger.times(own);
    }
    return withTrigger;
  }

  /**
   * Gauss-Legendre quadrature on panels that double in width from 0, each divided into {@code
   * parts}.
   */
  private Flow quadrature(double length, int parts, DoubleFunction<Flow> integrand) {
    Flow sum = Flow.NONE;
    double from = 0;
    while (from < length) {
      double to = Math.min(length, Math.max(4 / fastest, 2 * from));
      double half = (to - from) / parts / 2;
      for (int part = 0; part < parts; part++) {
        for (int node = 0; node < GAUSS.getNumberOfPoints(); node++) {
          sum =
              sum.plus(
                  integrand.apply(from + half * (2 * part + 1 + GAUSS.getPoint(node))),
                  half * GAUSS.getWeight(node));
        }
      }
      from = to;
    }
    return sum;
  }
}
