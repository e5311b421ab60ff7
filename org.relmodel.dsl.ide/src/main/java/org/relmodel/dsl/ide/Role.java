package org.relmodel.dsl.ide;

import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;

/** What a word is to the reader: it decides the icon and the colour. */
public enum Role {
  CONSTANT,
  STATE_VARIABLE,
  /** A definition that reads the state. */
  VARIABLE,
  LOOP_VARIABLE,
  FUNCTION,
  KEYWORD,
  SNIPPET,
  NUMBER,
  QUOTED,
  COMMENT;

  static Role of(Snapshot snapshot, Symbol symbol) {
    if (symbol instanceof Predefined) {
      return FUNCTION;
    } else if (symbol instanceof StateVariable) {
      return STATE_VARIABLE;
    } else if (symbol instanceof LoopVariable) {
      return LOOP_VARIABLE;
    }
    return snapshot.declarations().isVariable(symbol) ? VARIABLE : CONSTANT;
  }
}
