package org.relmodel.engine.model;

/** A way to fail, whose probability is reported on its own. */
public record Cause(String label, Span span) {}
