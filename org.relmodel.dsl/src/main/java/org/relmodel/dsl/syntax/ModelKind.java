package org.relmodel.dsl.syntax;

/** What a model describes its system with. Completion proposes the statements that suit it. */
public enum ModelKind {
  /** The model has none of the others yet. */
  UNDECIDED,
  /** State variables, declared by SPACE. */
  STATES,
  /** The stages and groups of CARE III and CARE II. */
  STAGES,
  /** Units and links. */
  NETWORK
}
