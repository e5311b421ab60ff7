package org.relmodel.analysis.result;

import java.util.List;

/** The coverage functions of some fault types. */
public record CoverageTables(List<FaultCoverage> all) implements Result {}
