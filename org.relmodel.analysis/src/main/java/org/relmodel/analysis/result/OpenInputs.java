package org.relmodel.analysis.result;

import java.util.List;

/** The INPUTs that a model without mistakes still needs for an answer. */
public record OpenInputs(List<String> names) implements Result {}
