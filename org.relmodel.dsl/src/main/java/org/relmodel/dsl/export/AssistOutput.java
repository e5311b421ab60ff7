package org.relmodel.dsl.export;

import java.util.function.Consumer;
import org.relmodel.analysis.source.Outcome;

/**
 * What ASSIST's command writes.
 *
 * @param listing there is one even if the model has mistakes
 * @param statistics the counts of states and transitions; empty if there is no SURE file
 */
public record AssistOutput(
    Outcome<Consumer<Appendable>> sureFile, Consumer<Appendable> listing, String statistics) {}
