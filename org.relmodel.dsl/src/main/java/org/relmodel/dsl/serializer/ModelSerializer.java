package org.relmodel.dsl.serializer;

import java.io.IOException;
import java.io.Writer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.format.Formatter;

/**
 * Xtext's serializer, followed by the language's formatter for a whole model that has no text of
 * its own, or whose options ask for it. Otherwise the author's layout stays.
 */
public class ModelSerializer extends Serializer {
  @Override
  public String serialize(EObject part, SaveOptions options) {
    String text = super.serialize(part, SaveOptions.defaultOptions());
    boolean formats =
        part instanceof Model && (options.isFormatting() || NodeModelUtils.getNode(part) == null);
    return formats
        ? Formatter.format(ModelReader.read(new SourceText("", text))).orElse(text)
        : text;
  }

  @Override
  public void serialize(EObject part, Writer out, SaveOptions options) throws IOException {
    out.write(serialize(part, options));
    out.flush();
  }
}
