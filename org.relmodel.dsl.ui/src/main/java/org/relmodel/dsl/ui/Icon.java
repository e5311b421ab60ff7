package org.relmodel.dsl.ui;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.relmodel.dsl.ide.Role;

/** The pictures in {@code icons/} that the code uses. */
public enum Icon {
  CONSTANT,
  STATE,
  VARIABLE,
  BLOCK,
  FUNCTION,
  RULE,
  TEMPLATE,
  FIX;

  public static Icon of(Role role) {
    return switch (role) {
      case CONSTANT, PROPERTY -> CONSTANT;
      case BLOCK -> BLOCK;
      case STATE_VARIABLE -> STATE;
      case VARIABLE, LOOP_VARIABLE -> VARIABLE;
      case FUNCTION -> FUNCTION;
      case SNIPPET -> TEMPLATE;
      default -> RULE;
    };
  }

  public Image image() {
    return Plugin.get().getImageRegistry().get(name());
  }

  ImageDescriptor descriptor() {
    String path = "icons/" + name().toLowerCase(Locale.ROOT) + ".png";
    return ResourceLocator.imageDescriptorFromBundle(Plugin.ID, path).orElseThrow();
  }
}
