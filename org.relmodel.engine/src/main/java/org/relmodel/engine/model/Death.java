package org.relmodel.engine.model;

/** A state that meets the condition is a failure, charged to the cause with the given index. */
public record Death(Condition condition, int cause) {}
