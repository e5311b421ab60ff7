package org.relmodel.analysis.model;

/** What an instance is wanted for, which decides what it must have. */
public enum Purpose {
  /** To be checked for the mistakes that only the values of a sweep reveal. */
  CHECKING,
  /** Its states and transitions. The rates need no values. */
  GRAPH,
  /** Its fault types, which need no stages. */
  FAULT_TYPES,
  SOLVING,
  SIMULATION
}
