package org.relmodel.engine.care2.detection;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Rules.exact;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.Checks;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;

class DetectionTest {
  /** Isolates at once, and recovers if the whole time taken is within a deadline. */
  private static Detector detector(
      DetectionCurve detect, double delay, double period, double deadline) {
    return new Detector(
        detect,
        exact(delay),
        exact(period),
        DetectionCurve.AT_ONCE,
        0,
        DetectionCurve.ALWAYS,
        DetectionCurve.flat(1, deadline));
  }

  private static Detection race(Detector... detectors) {
    return new Detection(List.of(detectors), 1, 0, RunContext.standard());
  }

  @Test
  void aLaterDetectorGetsWhatAnEarlierOneMisses() {
    Detection race =
        race(
            detector(DetectionCurve.impulse(0.5), 2, 0, 9),
            detector(DetectionCurve.impulse(0.9), 1, 0, 9));

    assertClose(race.share(0, 0), 0.05, Detection.ERROR);
    assertClose(race.share(1, 0), 0.9, Detection.ERROR);
  }

  @Test
  void simultaneousDetectorsShareTheFaultsThatBothSee() {
    Detection race =
        race(
            detector(DetectionCurve.impulse(0.5), 1, 0, 9),
            detector(DetectionCurve.impulse(0.8), 1, 0, 9));

    assertClose(race.share(0, 0), 0.5 * (0.2 + 0.8 / 2), Detection.ERROR);
    assertClose(race.share(1, 0), 0.8 * (0.5 + 0.5 / 2), Detection.ERROR);
  }

  /** The curves are cut off where they have fallen to exp(-100) or less. */
  @Test
  void exponentialDetectorsWinInProportionToTheirRates() {
    Detection race =
        race(
            detector(DetectionCurve.decay(1, 100, 1, 0), 0, 0, 0.5),
            detector(DetectionCurve.decay(1, 100, 3, 0), 0, 0, 200));

    assertClose(race.share(0, 0), 0.25 * Checks.failed(4 * 0.5), Detection.ERROR);
    assertClose(race.share(1, 0), 0.75, Detection.ERROR);
  }

  @Test
  void aFaultWaitsAUniformTimeForAScheduledTest() {
    Detection race =
        race(
            detector(DetectionCurve.impulse(0.9), 0, 4, 3),
            detector(DetectionCurve.impulse(1), 1, 0, 9));

    assertClose(race.share(0, 0), 0.9 / 4, Detection.ERROR);
    assertClose(race.share(1, 0), 1 - 0.9 / 4, Detection.ERROR);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.8", "1, 0.45", "2, 0.162", "3, 0"})
  void eachSpareThatIsCheckedCostsTimeAndMayFail(int spares, double coverage) {
    Detection race =
        new Detection(
            List.of(detector(DetectionCurve.flat(1, 10), 0, 0, 8)), 0.9, 3, RunContext.standard());

    assertClose(race.share(0, spares), coverage, Detection.ERROR);
  }

  @Test
  void refusesPeriodsWithTooLongACommonCycle() {
    Detector one = detector(DetectionCurve.impulse(0.5), 0, 1, 9);
    Detector other = detector(DetectionCurve.impulse(0.5), 0, 1.000000001, 9);

    assertThatThrownBy(() -> race(one, other)).isInstanceOf(LimitException.class);
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(
        context ->
            new Detection(List.of(detector(DetectionCurve.flat(1, 10), 0, 0, 8)), 1, 0, context)
                .share(0, 0));
  }
}
