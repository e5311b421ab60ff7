package org.relmodel.dsl.syntax;

/** A fact about a kind of statement that recovery, scoping, the compiler or an editor needs. */
public enum Trait {
  /** It is compiled after all declarations, once for each pass of the loops around it. */
  RULE,
  /** A condition follows its keyword. */
  CONDITION,
  /** A model has at most one, so completion does not propose a second. */
  UNIQUE,
  /** It declares no name, so a syntax error in it does not explain an undefined name elsewhere. */
  DECLARES_NOTHING,
  /** It is compiled once all links are declared, and may name one that comes later in the text. */
  SEES_LATER_LINKS,
  /** The outline shows the names that it declares in place of the statement. */
  OUTLINED_BY_NAMES,
  /** A misspelt word is never corrected to its first keyword. */
  NEVER_SUGGESTED
}
