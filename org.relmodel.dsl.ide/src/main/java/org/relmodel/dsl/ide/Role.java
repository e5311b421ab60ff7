package org.relmodel.dsl.ide;

import org.relmodel.analysis.model.Syntax;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitName;
import org.relmodel.dsl.scoping.Symbols;

/** The kind of a word in the editor, which decides its icon and its colour. */
public enum Role {
  CONSTANT,
  STATE_VARIABLE,
  /** A definition that reads the state. */
  VARIABLE,
  LOOP_VARIABLE,
  /** A stage, a fault type, a unit or the like. */
  BLOCK,
  PROPERTY,
  FUNCTION,
  KEYWORD,
  SNIPPET,
  NUMBER,
  QUOTED,
  COMMENT;

  public static Role of(Syntax.Kind kind) {
    return switch (kind) {
      case CONSTANT -> CONSTANT;
      case FUNCTION -> FUNCTION;
      case KEYWORD, STATE -> KEYWORD;
    };
  }

  public static Role of(Snapshot snapshot, Symbol symbol) {
    if (symbol instanceof Predefined
        || (symbol instanceof Macro it
            && !it.getParameters().isEmpty()
            && !snapshot.declarations().isVariable(it))) {
      return FUNCTION;
    } else if (symbol instanceof StateVariable || symbol instanceof Link) {
      return STATE_VARIABLE;
    } else if (symbol instanceof LoopVariable || symbol instanceof MacroParameter) {
      return LOOP_VARIABLE;
    } else if (symbol instanceof BlockName || symbol instanceof UnitName) {
      return BLOCK;
    } else if (Symbols.owner(symbol).isPresent()) {
      return PROPERTY;
    }
    return snapshot.declarations().isVariable(symbol) ? VARIABLE : CONSTANT;
  }
}
