package org.relmodel.analysis.source;

/** A place as people count it: both from 1, and the column in whole characters. */
public record Position(int line, int column) {}
