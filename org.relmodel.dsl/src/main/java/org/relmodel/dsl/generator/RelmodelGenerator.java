package org.relmodel.dsl.generator;

import java.util.function.Consumer;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.eclipse.xtext.util.CancelIndicator;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.model.RelmodelModel;
import org.relmodel.dsl.resource.ModelResource;
import org.relmodel.engine.RunContext;

/** Writes {@code NAME.mod}, as {@code relmodel export --to sure} does. */
public class RelmodelGenerator extends AbstractGenerator {
  /**
   * Throws {@link IllegalArgumentException}, with the reasons, for a model that has no such file.
   */
  @Override
  public void doGenerate(Resource resource, IFileSystemAccess2 files, IGeneratorContext context) {
    CompiledModel model = ((ModelResource) resource).compiled();
    CancelIndicator cancel = context == null ? null : context.getCancelIndicator();
    RunContext run = RunContext.standard().watchedBy(() -> cancel != null && cancel.isCanceled());
    Outcome<Consumer<Appendable>> export =
        new Exports(new RelmodelModel(model), model.settings(), run).to(ExportFormat.SURE);
    StringBuilder text = new StringBuilder();
    export
        .result()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s has no SURE file: %s"
                        .formatted(
                            model.parsed().source().name(),
                            String.join("; ", export.errors(model.parsed().source())))))
        .accept(text);
    files.generateFile(
        URI.decode(resource.getURI().trimFileExtension().appendFileExtension("mod").lastSegment()),
        text);
  }
}
