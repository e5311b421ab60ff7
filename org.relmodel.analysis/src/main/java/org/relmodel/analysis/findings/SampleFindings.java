package org.relmodel.analysis.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.simulation.MissionWarning;
import org.relmodel.engine.simulation.Sample;

/** The warnings that go with a simulated answer. */
public final class SampleFindings {
  private final Sample sample;
  private final Span place;

  public SampleFindings(Sample sample, Span place) {
    this.sample = sample;
    this.place = place;
  }

  /** Warnings for the distributions that the simulation replaces with approximations. */
  public static List<Diagnostic> ofApproximations(Instance model) {
    List<Diagnostic> uniform =
        ToleranceFindings.atUniformDelays(
            model,
            "a chain of short phases stands in for this type's UNIFORM delay, with its mean time and its outcomes; the interval is that of the stand-in");
    Stream<Diagnostic> moments =
        model.rules().stream()
            .flatMap(it -> it.written().rules().stream())
            .filter(it -> it.timing() instanceof Timing.Moments)
            .limit(1)
            .map(
                rule ->
                    Diagnostic.warning(
                        Code.LOOSE_MODEL,
                        rule.span(),
                        "a recovery given by its moments is drawn from a gamma law; other laws give other answers, and solve bounds them all"));
    return Stream.concat(uniform.stream(), moments).toList();
  }

  public List<Diagnostic> all(double tolerance) {
    List<Diagnostic> found =
        new ArrayList<>(sample.warnings().stream().map(SampleFindings::of).toList());
    if (sample.doubt() == Sample.Doubt.FAR_BELOW_EXPECTED) {
      found.add(
          Diagnostic.warning(
              Code.DOUBTFUL_SIMULATION,
              place,
              atTime()
                  + "the steering may have missed a way to fail, so the answer may be far too low; the upper end is that of a short plain run, which simulate --method plain can lower"));
    } else if (sample.isDoubtful()) {
      found.add(
          Diagnostic.warning(
              Code.DOUBTFUL_SIMULATION,
              place,
              atTime()
                  + "the steering may have missed a way to fail, so the answer and its interval may be far too low; simulate --method plain gives a limit that holds"));
    } else if (sample.solution().unreliability().relativeError() > tolerance) {
      found.add(
          Diagnostic.warning(
              Code.TOLERANCE_MISSED, place, atTime() + whyToleranceMissed(tolerance)));
    }
    return found;
  }

  private String atTime() {
    return "at time " + Decimals.plain(sample.solution().time()) + " ";
  }

  private String whyToleranceMissed(double tolerance) {
    double needed = sample.needed() / tolerance / tolerance;
    String missions =
        needed < 1e9
            ? Prose.count((long) Double.parseDouble(Decimals.nearest(needed, 2)), "mission")
            : Decimals.nearest(needed, 2) + " missions";
    if (sample.missions() == 0) {
      return "the run ended before its first mission did";
    } else if (sample.failures() == 0) {
      return "none of %s failed, so there is only an upper limit; the tolerance of %s would take over %s"
          .formatted(
              Prose.count(sample.missions(), "mission"), Decimals.plain(tolerance), missions);
    }
    String miss = "the interval misses the tolerance of " + Decimals.plain(tolerance);
    if (sample.isPruned()) {
      return miss + ": the pruned missions may or may not fail";
    }
    return miss
        + (needed > sample.missions()
            ? ", which would take about " + missions
            : ", which would take a few more missions");
  }

  private static Diagnostic of(MissionWarning warning) {
    return switch (warning.kind()) {
      case DEAD_END ->
          Diagnostic.warning(
              Code.DEAD_END,
              warning.span(),
              "there is no way out " + warning.where() + ", so it counts as a failure");
      case DROPPED_TRANSITION ->
          Diagnostic.warning(
              Code.DROPPED_TRANSITION,
              warning.span(),
              "this rule leads outside SPACE, so it is dropped " + warning.where());
      case FAILED_ASSERTION ->
          Diagnostic.warning(
              Code.FAILED_ASSERTION, warning.span(), "this does not hold " + warning.where());

      case STOP_RUN ->
          Diagnostic.warning(
              Code.APPROXIMATION,
              warning.span(),
              "this stopped the run "
                  + warning.where()
                  + "; if stopping depends on failure, the answer is biased and the interval may not hold");
    };
  }
}
