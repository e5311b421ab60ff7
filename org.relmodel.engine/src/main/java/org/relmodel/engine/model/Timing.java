package org.relmodel.engine.model;

import java.util.List;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;

/** How long a transition takes. */
public sealed interface Timing {
  /** The expressions that describe it. */
  List<Expr> parameters();

  <R> R accept(Visitor<R> visitor);

  /** An operation with a case for each kind of timing, so that none can be forgotten. */
  interface Visitor<R> {
    R exponential(Exponential exponential);

    R weibull(Weibull weibull);

    R moments(Moments moments);

    R drawn(Drawn drawn);

    R open(Open open);
  }

  /** An exponential delay. {@code fast} marks a recovery, and does not change the distribution. */
  record Exponential(Expr rate, boolean fast) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(rate);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exponential(this);
    }
  }

  /** A delay whose cumulative hazard, from the start of the mission, is rate·t^shape. */
  record Weibull(Expr rate, Rational shape) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(rate);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.weibull(this);
    }
  }

  /** A recovery known only by its mean, its standard deviation and its probability. */
  record Moments(Expr mean, Expr deviation, Expr fraction) implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of(mean, deviation, fraction);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.moments(this);
    }
  }

  /**
   * A delay that is drawn when its rule becomes enabled, and runs for as long as the rule stays
   * enabled.
   */
  record Drawn(Expr.Variate delay) implements Timing {
    @Override
    public List<Expr> parameters() {
      return delay.operands();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.drawn(this);
    }
  }

  /** Left for another program to fill in: the graph can be built, but not solved. */
  record Open() implements Timing {
    @Override
    public List<Expr> parameters() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.open(this);
    }
  }
}
