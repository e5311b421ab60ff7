package org.relmodel.analysis.result;

import java.util.List;

/** Some runs, each compared with a base. */
public record Comparisons(List<Comparison> all) implements Result {}
