package org.relmodel.analysis.model;

import org.relmodel.analysis.source.Place;
import org.relmodel.engine.expr.Rational;

/** A number that a setting can replace, and where it is defined. */
public record NamedConstant(String name, Rational value, Place place) {
  public int line() {
    return place.line();
  }
}
