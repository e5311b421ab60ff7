package org.relmodel.dsl.sure;

import java.util.Optional;
import org.relmodel.engine.expr.Rational;

/** The values that come from outside a text, by name in any letter case. */
public interface Given {
  /** One that takes the place of every definition of a name. */
  Optional<Rational> get(String name);

  /** One that SURE's variable has for now. It counts only from where the range is written. */
  Optional<Rational> swept(String name);
}
