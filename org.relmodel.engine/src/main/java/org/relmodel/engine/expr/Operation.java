package org.relmodel.engine.expr;

/**
 * The functions of two numbers. Division truncates towards zero, and a remainder has the dividend's
 * sign.
 */
public enum Operation {
  DIV,
  MOD,
  CYC,
  MIN,
  MAX,
  COMB,
  PERM;

  /** With more factors than this, COMB and PERM overflow. */
  private static final int MAX_FACTORS = 1100;

  /** Throws {@link EvaluationException} if there is no value. */
  public Rational apply(Rational left, Rational right) {
    return switch (this) {
      case MIN -> left.compareTo(right) <= 0 ? left : right;
      case MAX -> left.compareTo(right) >= 0 ? left : right;
      case COMB, PERM -> choices(whole(name(), left), whole(name(), right));
      case DIV, MOD, CYC -> Rational.of(apply(whole(name(), left), whole(name(), right)));
    };
  }

  /**
   * Applies the operation in {@code long} arithmetic, if {@link IntervalAnalysis} has a range for
   * it.
   */
  public long apply(long left, long right) {
    if (right == 0 && this != MIN && this != MAX) {
      throw new EvaluationException("division by zero");
    }
    return switch (this) {
      case DIV -> left / right;
      case MOD -> left % right;
      case CYC -> 1 + (left - 1) % right;
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
      case COMB, PERM -> throw new IllegalStateException(this + " may pass 64 bits");
    };
  }

  private Rational choices(long n, long k) {
    if (n < 0 || k < 0) {
      throw new EvaluationException(
          this + " needs numbers that are not negative, not " + Math.min(n, k));
    }
    if (k > n) {
      return Rational.ZERO;
    }
    long factors = this == COMB ? Math.min(k, n - k) : k;
    Rational count = Rational.ONE;
    for (long at = 0; at < Math.min(factors, MAX_FACTORS); at++) {
      count = count.multiply(Rational.of(n - at).divide(Rational.of(this == COMB ? at + 1 : 1)));
    }
    return count;
  }

  static long whole(String function, Rational value) {
    long whole =
        value
            .toWhole()
            .orElseThrow(
                () -> new EvaluationException(function + " needs a whole number, not " + value));
    if (whole == Long.MIN_VALUE || Math.abs(whole) == Long.MAX_VALUE) {
      throw new EvaluationException(function + " needs a number within 64 bits, not " + value);
    }
    return whole;
  }
}
