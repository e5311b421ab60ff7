package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.Model;
import org.relmodel.engine.model.Span;

/**
 * The syntax errors of a model, and the parts and words that recovery skipped. It is an adapter of
 * the root of the tree.
 */
public final class SyntaxReport extends AdapterImpl {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<EObject> broken = new HashSet<>();
  private final Set<String> lostWords = new HashSet<>();
  private int readableEnd = Integer.MAX_VALUE;

  SyntaxReport() {}

  public static SyntaxReport of(Model root) {
    return (SyntaxReport) EcoreUtil.getExistingAdapter(root, SyntaxReport.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return SyntaxReport.class.equals(type);
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** Whether a statement, an IF's condition or a FOR's variable was parsed only in part. */
  public boolean isBroken(EObject part) {
    return broken.contains(part);
  }

  /** Whether text that could not be parsed may have declared a name, or held a keyword. */
  public boolean mayHaveLost(String word) {
    return lostWords.contains(word.toUpperCase(Locale.ROOT));
  }

  /** Whether the end of the file was never parsed. */
  public boolean isTruncated() {
    return readableEnd < Integer.MAX_VALUE;
  }

  void add(Diagnostic diagnostic) {
    if (diagnostic.span().offset() < readableEnd) {
      diagnostics.add(diagnostic);
    }
  }

  void error(Code code, Span span, String message) {
    add(Diagnostic.error(code, span, message));
  }

  /** Reports an error after which nothing more can be read. */
  public void abandon(Diagnostic reason) {
    add(reason);
    readableEnd = Math.min(readableEnd, reason.span().offset());
  }

  void abandon(Span span, String message) {
    abandon(Diagnostic.error(Code.SYNTAX, span, message));
  }

  void markBroken(EObject part) {
    broken.add(part);
  }

  void markLost(String word) {
    lostWords.add(word.toUpperCase(Locale.ROOT));
  }
}
