package org.relmodel.analysis.source;

import org.relmodel.engine.model.Span;

/** A span of a named file, and the line in which it begins. */
public record Place(String file, Span span, int line) {}
