package org.relmodel.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.io.SourceFiles;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Misfits;
import org.relmodel.dsl.source.SourceText;
import org.relmodel.dsl.syntax.SyntaxReport;
import org.relmodel.engine.model.Span;

/** Parses models outside Eclipse. Each gets a resource set of its own, so no two files link. */
public final class ModelReader {
  private static final Injector INJECTOR =
      new RelmodelStandaloneSetupGenerated().createInjectorAndDoEMFRegistration();

  private ModelReader() {}

  /** Does the work that the first {@link #read} would have to do. */
  public static void prepare() {
    read(new SourceText("", ""));
  }

  /** Gives a tree for any text; the mistakes in it are in the result's report. */
  public static ParsedModel read(SourceText source) {
    if (source.text().length() > SourceFiles.MOST_MODEL_BYTES && Misfits.reason(source).isEmpty()) {
      return refuse(source, SourceFiles.tooLargeForModel());
    }
    return Misfits.reason(source)
        .map(it -> refuse(source, it))
        .orElseGet(() -> parse(source, source.plain()));
  }

  /** An empty tree for a text that is not to be read, with the reason as its one mistake. */
  public static ParsedModel refuse(SourceText source, String reason) {
    ParsedModel empty = parse(source, "");
    empty.syntax().abandon(new Span(0, 0), reason);
    return empty;
  }

  private static synchronized ParsedModel parse(SourceText source, String text) {
    XtextResource resource = INJECTOR.getInstance(XtextResource.class);
    resource.setURI(URI.createURI("model.ast"));
    new ResourceSetImpl().getResources().add(resource);
    try {
      resource.load(
          new LazyStringInputStream(text, UTF_8.name()),
          Map.of(XtextResource.OPTION_ENCODING, UTF_8.name()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    Model root = (Model) resource.getContents().get(0);
    // Linking changes the tree. Done now, it leaves one that many threads can read.
    EcoreUtil2.resolveLazyCrossReferences(resource, () -> false);
    return new ParsedModel(source, root, SyntaxReport.of(root), Symbols.of(root));
  }
}
