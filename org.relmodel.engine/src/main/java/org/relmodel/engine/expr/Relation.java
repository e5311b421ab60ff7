package org.relmodel.engine.expr;

import java.util.Arrays;

/** How a comparison relates two numbers. */
public enum Relation {
  EQUAL("="),
  UNEQUAL("<>"),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">=");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  public static Relation ofSymbol(String symbol) {
    return Arrays.stream(values()).filter(it -> it.symbol.equals(symbol)).findAny().orElseThrow();
  }

  public String symbol() {
    return symbol;
  }

  public boolean holds(Rational left, Rational right) {
    return holds(left.order(right));
  }

  /** Whether the relation holds, given the result of {@code compareTo}. */
  public boolean holds(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
    };
  }
}
