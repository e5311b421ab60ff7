package org.relmodel.analysis.result;

import java.util.List;

/** Some runs, each beside a base. */
public record Comparisons(List<Comparison> all) implements Result {}
