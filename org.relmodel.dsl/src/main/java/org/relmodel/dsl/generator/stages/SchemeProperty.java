package org.relmodel.dsl.generator.stages;

import java.util.List;
import org.relmodel.engine.care2.schemes.Redundancy;

/** The properties of CARE II's blocks, and which block has which. */
final class SchemeProperty {
  private static final String CURVES =
      "`FLAT(p, duration)`, `DECAY(p, duration, rate)` or `PULSES(p, duration, width, period)`.";

  static final Property RATE =
      new Property("RATE", "LAMBDA", Property.REQUIRED, "The rate at which one active unit fails.");
  static final Property SECTIONS =
      new Property(
          "SECTIONS",
          "W",
          "1",
          "How many sections each unit is cut into. They share its rates, and each has its own spares and voter.");
  static final Property COPIES =
      new Property("COPIES", "Z", "1", "How many such stages are in series.");
  static final Property VOTER =
      new Property(
          "VOTER",
          "RV",
          "1",
          "The probability that the voter or switch of a section works at all.");
  static final Property VOTING =
      new Property(
          "ACTIVE", "N", "3", "How many units vote: an odd number, of which most must work.");
  static final Property ACTIVE = new Property("ACTIVE", "Q", "1", "How many units must work.");
  static final Property SPARES =
      new Property("SPARES", "S", "0", "How many spares the stage starts with.");
  static final Property SPARE_RATE =
      new Property("SPARE_RATE", "MU", "0", "The rate at which one spare fails.");
  static final Property COVERAGE =
      new Property(
          "COVERAGE",
          "C",
          "1",
          "The probability of recovery from a fault, if the first spare tried is good.");
  static final Property RETRY =
      new Property(
          "RETRY",
          "delta",
          "COVERAGE",
          "The further factor on the coverage for each dead spare that is tried.");
  static final Property SPARE_GOOD =
      new Property(
          "SPARE_GOOD", "C, in equation 3", "1", "The probability that a spare works at all.");
  static final Property STUCK_AT_ZERO =
      new Property(
          "STUCK_AT_ZERO",
          "P",
          "1",
          "The probability that a failed unit gives 0 and not 1. Two that differ cancel.");

  static final Property DEGRADED_ACTIVE =
      new Property(
          "DEGRADED_ACTIVE", "Q2", "1", "How many units must work once the group is degraded.");
  static final Property TRANSIENT_RATE =
      new Property("TRANSIENT_RATE", "gamma", "0", "The rate of transients in the whole stage.");
  static final Property TRANSIENT_COVERAGE =
      new Property(
          "TRANSIENT_COVERAGE", "Pr", "1", "The probability of recovery from a transient.");
  static final Property TRANSITION_COVERAGE =
      new Property(
          "TRANSITION_COVERAGE",
          "Ct",
          "1",
          "The probability that the group degrades, and does not fail, when this stage has no spare left.");
  static final Property TRANSITION_RETRY =
      new Property(
          "TRANSITION_RETRY",
          "delta t",
          "TRANSITION_COVERAGE",
          "The further factor on that for each dead spare that is tried.");
  static final Property DEGRADED_COVERAGE =
      new Property("DEGRADED_COVERAGE", "C2", "1", "COVERAGE, once the group is degraded.");
  static final Property DEGRADED_RETRY =
      new Property(
          "DEGRADED_RETRY", "delta 2", "DEGRADED_COVERAGE", "RETRY, once the group is degraded.");
  static final Property DEGRADED_TRANSIENT_COVERAGE =
      new Property(
          "DEGRADED_TRANSIENT_COVERAGE",
          "Pr2",
          "1",
          "TRANSIENT_COVERAGE, once the group is degraded.");

  static final Property REASSIGN =
      new Property(
          "REASSIGN",
          "RSGN",
          "FALSE",
          "Whether the units that the degraded mode does not need become spares.");
  static final Property SWITCH_RATE =
      new Property(
          "SWITCH_RATE", "lambda 2", "0", "The rate of switch failures that degrade the group.");
  static final Property SWITCH_COVERAGE =
      new Property(
          "SWITCH_COVERAGE", "Csw", "1", "The probability that the group survives such a failure.");
  static final Property FATAL_RATE =
      new Property(
          "FATAL_RATE",
          "lambda 3",
          "0",
          "The rate of switch failures that fail the group at once.");

  static final Property SPARE_CHECK =
      new Property(
          "SPARE_CHECK", "ps", "1", "The probability that the check of one spare succeeds.");
  static final Property SPARE_CHECK_TIME =
      new Property("SPARE_CHECK_TIME", "ts", "0", "How long the check of one spare takes.");

  static final Property DETECT =
      new Property(
          "DETECT", "f", "IMPULSE(1)", "Whether and when it sees a fault: `IMPULSE(p)`, " + CURVES);
  static final Property PERIOD =
      new Property("PERIOD", "T", "unscheduled", "The time from one of its runs to the next.");
  static final Property DETECT_DELAY =
      new Property(
          "DETECT_DELAY",
          "td",
          "0",
          "The time before detection can begin; with a PERIOD, the offset of its runs.");
  static final Property ISOLATE =
      new Property(
          "ISOLATE",
          "h",
          "IMPULSE(1)",
          "Whether and when the fault is then isolated: `IMPULSE(p)`, " + CURVES);
  static final Property ISOLATE_DELAY =
      new Property(
          "ISOLATE_DELAY", "the isolator's delay", "0", "The time before isolation can begin.");
  static final Property CONTAIN =
      new Property(
          "CONTAIN",
          "r'",
          "always succeeds",
          "The chance of recovery from errors, by the time to detect: " + CURVES);
  static final Property CATCH_UP =
      new Property(
          "CATCH_UP",
          "r''",
          "always succeeds",
          "The chance of recovery from lost time, by the whole time taken: " + CURVES);

  static final List<Property> OF_GROUP =
      List.of(REASSIGN, SWITCH_RATE, SWITCH_COVERAGE, FATAL_RATE);
  static final List<Property> OF_MEMBER =
      List.of(
          RATE,
          ACTIVE,
          SPARES,
          SPARE_RATE,
          COVERAGE,
          RETRY,
          DEGRADED_ACTIVE,
          TRANSIENT_RATE,
          TRANSIENT_COVERAGE,
          TRANSITION_COVERAGE,
          TRANSITION_RETRY,
          DEGRADED_COVERAGE,
          DEGRADED_RETRY,
          DEGRADED_TRANSIENT_COVERAGE);
  static final List<Property> OF_DETECTION = List.of(SPARE_CHECK, SPARE_CHECK_TIME);
  static final List<Property> OF_DETECTOR =
      List.of(DETECT, PERIOD, DETECT_DELAY, ISOLATE, ISOLATE_DELAY, CONTAIN, CATCH_UP);

  private SchemeProperty() {}

  static List<Property> of(Redundancy.Kind kind) {
    return switch (kind) {
      case HYBRID -> List.of(RATE, VOTING, SPARES, SPARE_RATE, SECTIONS, COPIES, VOTER);
      case STANDBY ->
          List.of(
              RATE,
              ACTIVE,
              SPARES,
              SPARE_RATE,
              COVERAGE,
              RETRY,
              SPARE_GOOD,
              SECTIONS,
              COPIES,
              VOTER);
      case HYBRID_SIMPLEX -> List.of(RATE, SPARES, SPARE_RATE, SECTIONS, COPIES, VOTER);
      case TMR -> List.of(RATE, STUCK_AT_ZERO, SECTIONS, COPIES, VOTER);
      case SIMPLEX -> List.of(RATE, SECTIONS, COPIES);
    };
  }
}
