package org.relmodel.dsl.generator.stages;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.care2.schemes.Redundancy;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.care2.schemes.SparePool;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** Compiles CARE II's stages and dual-mode groups. */
final class SchemeCompiler {
  private static final int MAX_UNITS = 100;
  private static final int MAX_SECTIONS = 10_000;

  private final BlockProperties properties;
  private final ParameterNames parameters;

  SchemeCompiler(BlockProperties properties, ParameterNames parameters) {
    this.properties = properties;
    this.parameters = parameters;
  }

  /** Empty after an error, or while an INPUT has no value. */
  Optional<Scheme> stage(Redundancy.Kind kind, boolean isInSeries) {
    int active =
        switch (kind) {
          case HYBRID -> properties.count(SchemeProperty.VOTING, 1, MAX_UNITS);
          case STANDBY -> properties.count(SchemeProperty.ACTIVE, 1, MAX_UNITS);
          case HYBRID_SIMPLEX, TMR -> 3;
          case SIMPLEX -> 1;
        };
    if (kind == Redundancy.Kind.HYBRID && active % 2 == 0) {
      properties.reject(
          "ACTIVE must be an odd number, so that a vote has a majority, not " + active,
          SchemeProperty.VOTING);
    }
    Redundancy stage =
        new Redundancy(
            properties.name(),
            properties.head(),
            kind,
            pool(
                active,
                unitRate(),
                rate(SchemeProperty.SPARE_RATE),
                SchemeProperty.COVERAGE,
                SchemeProperty.RETRY),
            properties.count(SchemeProperty.SPARES, 0, MAX_UNITS),
            properties.count(SchemeProperty.SECTIONS, 1, MAX_SECTIONS),
            properties.count(SchemeProperty.COPIES, 1, MAX_SECTIONS),
            properties.probability(SchemeProperty.VOTER),
            properties.probability(SchemeProperty.SPARE_GOOD),
            properties.probability(SchemeProperty.STUCK_AT_ZERO),
            isInSeries);
    if (stage.replicas() > MAX_SECTIONS) {
      properties.reject("SECTIONS times COPIES can be at most 10,000", SchemeProperty.COPIES);
    }
    return properties.isValid() ? Optional.of(stage) : Optional.empty();
  }

  Optional<DualMode.Member> member() {
    Parameter rate = unitRate();
    Parameter spareRate = rate(SchemeProperty.SPARE_RATE);
    SparePool full =
        pool(
            properties.count(SchemeProperty.ACTIVE, 1, MAX_UNITS),
            rate,
            spareRate,
            SchemeProperty.COVERAGE,
            SchemeProperty.RETRY);
    SparePool degraded =
        pool(
            properties.count(SchemeProperty.DEGRADED_ACTIVE, 1, MAX_UNITS),
            rate,
            spareRate,
            SchemeProperty.DEGRADED_COVERAGE,
            SchemeProperty.DEGRADED_RETRY);
    DualMode.Member member =
        new DualMode.Member(
            properties.name(),
            properties.count(SchemeProperty.SPARES, 0, MAX_UNITS),
            new DualMode.Mode(full, properties.probability(SchemeProperty.TRANSIENT_COVERAGE)),
            new DualMode.Mode(
                degraded, properties.probability(SchemeProperty.DEGRADED_TRANSIENT_COVERAGE)),
            rate(SchemeProperty.TRANSIENT_RATE),
            properties.probability(SchemeProperty.TRANSITION_COVERAGE),
            retry(SchemeProperty.TRANSITION_RETRY, SchemeProperty.TRANSITION_COVERAGE));
    return Optional.of(member).filter(unused -> properties.isValid());
  }

  Optional<Scheme> group(List<Optional<DualMode.Member>> written, boolean isInSeries) {
    List<DualMode.Member> members = written.stream().flatMap(Optional::stream).toList();
    if (written.isEmpty() && properties.isValid()) {
      properties.reject("a DUALMODE needs at least one STAGE");
    }
    boolean reassigns = properties.truth(SchemeProperty.REASSIGN);
    boolean mustReassign = members.stream().anyMatch(it -> it.surplus() < 0);
    if (mustReassign && !reassigns) {
      properties.warnOfNoEffect(
          SchemeProperty.REASSIGN, "a stage that needs more units when degraded makes it TRUE");
    }
    DualMode group =
        new DualMode(
            properties.name(),
            properties.head(),
            members,
            reassigns || mustReassign,
            rate(SchemeProperty.SWITCH_RATE),
            properties.probability(SchemeProperty.SWITCH_COVERAGE),
            rate(SchemeProperty.FATAL_RATE),
            isInSeries);
    return properties.isValid() && members.size() == written.size()
        ? Optional.of(group)
        : Optional.empty();
  }

  private SparePool pool(
      int active, Parameter rate, Parameter spareRate, Property coverage, Property retry) {
    return new SparePool(
        active, rate, spareRate, properties.probability(coverage), retry(retry, coverage));
  }

  private Rational retry(Property retry, Property coverage) {
    return properties.probability(properties.written(retry).isPresent() ? retry : coverage);
  }

  private Parameter unitRate() {
    if (properties.written(SchemeProperty.RATE).isEmpty() && properties.isValid()) {
      properties.reject("this stage needs a RATE");
    }
    return rate(SchemeProperty.RATE);
  }

  private Parameter rate(Property property) {
    return properties.named(property, properties.notNegative(property, "rate"), parameters);
  }
}
