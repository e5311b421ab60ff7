package org.relmodel.engine.model;

import java.util.List;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;

/** How long a transition takes. */
public sealed interface Timing {
  /** The expressions that describe it. */
  List<Expr> parameters();

  /** An exponential delay. {@code fast} marks a recovery, and does not change the law. */
  record Exponential(Expr rate, boolean fast) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(rate);
    }
  }

  /** A delay whose hazard, summed from the start of the mission, is rate·t^shape. */
  record Weibull(Expr rate, Rational shape) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(rate);
    }
  }

  /** A recovery known only by its mean, its standard deviation and its probability. */
  record Moments(Expr mean, Expr deviation, Expr fraction) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(mean, deviation, fraction);
    }
  }

  /** A delay that is drawn when its rule becomes enabled, and runs while that stays so. */
  record Drawn(Expr.Variate delay) implements Timing {
    @Override
    public List<Expr> parameters() {
      return delay.operands();
    }
  }

  /** Left for another program to fill in: the graph can be built, but not solved. */
  record Open() implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of();
    }
  }
}
