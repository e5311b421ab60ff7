package org.relmodel.analysis.result;

import org.relmodel.engine.explore.StateGraph;

/** A state graph, with every death state and every firing of a rule. */
public record ExploredGraph(StateGraph graph) implements Result {}
