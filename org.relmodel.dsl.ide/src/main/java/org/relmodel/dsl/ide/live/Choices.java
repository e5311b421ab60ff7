package org.relmodel.dsl.ide.live;

import java.util.Optional;
import org.relmodel.dsl.compile.Settings;

/**
 * What a user has chosen for one document.
 *
 * @param inputs values for its INPUTs
 * @param time the mission time; if empty, the model's own
 */
public record Choices(Settings inputs, Optional<Double> time) {
  public static final Choices NONE = new Choices(Settings.NONE, Optional.empty());
}
