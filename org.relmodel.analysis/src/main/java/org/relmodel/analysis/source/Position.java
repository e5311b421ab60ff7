package org.relmodel.analysis.source;

/** A line and a column, both from 1. The column counts code points. */
public record Position(int line, int column) {}
