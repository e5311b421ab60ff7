package org.relmodel.dsl;

import com.google.common.base.Throwables;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.parser.ParseException;
import org.eclipse.xtext.resource.XtextResource;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.FileTypeDetector;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.SyntaxReport;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;

/** Parses models outside Eclipse. No two files link. */
public final class ModelReader {
  private static final StandaloneParser PARSER = new StandaloneParser();

  private static final Span TOP = new Span(0, 0);

  /**
   * The measured memory that the tree and the compiled model take for each token, with a margin.
   */
  private static final long BYTES_PER_WORD = 600;

  private ModelReader() {}

  /** Does the work that the first {@link #read} would have to do. */
  public static void prepare() {
    read(new SourceText("", ""));
  }

  /** Gives a tree for any text; the mistakes in it are in the result's report. */
  public static ParsedModel read(SourceText source) {
    return read(source, RunContext.standard());
  }

  /** The same, within the memory of a run. */
  public static ParsedModel read(SourceText source, RunContext context) {
    return refusal(source, context)
        .map(it -> refuse(source, it))
        .orElseGet(() -> parse(source, source.plain()));
  }

  /** Why a text is not to be parsed at all, if it is not. */
  public static Optional<Diagnostic> refusal(SourceText source, RunContext context) {
    return FileTypeDetector.reason(source)
        .map(it -> Diagnostic.error(Code.SYNTAX, TOP, it))
        .or(() -> excess(source, context.memory()));
  }

  /**
   * Refuses a text that is too large. A heap that is nearly large enough would spend minutes in
   * garbage collection before it ran out.
   */
  private static Optional<Diagnostic> excess(SourceText source, long memory) {
    int length = source.text().length();
    if (length > SizeLimit.MODEL.bytes()) {
      return Optional.of(Diagnostic.error(Code.SYNTAX, TOP, SizeLimit.MODEL.refusal()));
    } else if (length * BYTES_PER_WORD > memory
        && Lexeme.count(source.plain()) * BYTES_PER_WORD > memory) {
      return Optional.of(
          Diagnostic.error(
              Code.MEMORY_LIMIT,
              TOP,
              "reading this model needs more than the %s MB of memory that there are"
                  .formatted(memory >> 20)));
    }
    return Optional.empty();
  }

  /** An empty tree for a text that is not to be read, with the reason as its one mistake. */
  public static ParsedModel refuse(SourceText source, String reason) {
    return refuse(source, Diagnostic.error(Code.SYNTAX, TOP, reason));
  }

  private static ParsedModel refuse(SourceText source, Diagnostic reason) {
    ParsedModel empty = parse(source, "");
    empty.syntax().abandon(reason);
    return empty;
  }

  private static synchronized ParsedModel parse(SourceText source, String text) {
    try {
      Model root = PARSER.read(text);
      return new ParsedModel(source, root, SyntaxReport.of(root), Symbols.of(root));
    } catch (ParseException wrapped) {
      Throwables.throwIfInstanceOf(Throwables.getRootCause(wrapped), OutOfMemoryError.class);
      throw wrapped;
    }
  }

  /** The model of a resource that has just parsed a text. */
  public static ParsedModel linked(SourceText source, XtextResource resource) {
    Model root = (Model) resource.getContents().get(0);
    // Linking changes the tree. Done now, it leaves one that many threads can read.
    EcoreUtil2.resolveLazyCrossReferences(resource, () -> false);
    return new ParsedModel(source, root, SyntaxReport.of(root), Symbols.of(root));
  }
}
