package org.relmodel.dsl.ide.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;

/** A change that fixes a diagnostic. */
public record QuickFix(String title, List<Edit> edits) {

  /** The fixes for a diagnostic, the most likely first. */
  public static List<QuickFix> of(Snapshot snapshot, Diagnostic diagnostic) {
    Span place = diagnostic.span();
    List<QuickFix> fixes = new ArrayList<>();
    diagnostic.suggestion().ifPresent(word -> fixes.add(respell(snapshot, diagnostic, word)));
    switch (diagnostic.code()) {
      case MISSING_SEMICOLON ->
          fixes.add(new QuickFix("Insert ;", List.of(Edit.insert(place.offset(), ";"))));
      case UNCLOSED_BLOCK -> fixes.addAll(new BlockFixes(snapshot).ends(place));
      case MISSING_THEN -> fixes.addAll(new BlockFixes(snapshot).thens(place));
      case UNDEFINED_NAME, OPEN_RATE -> fixes.addAll(define(snapshot, place));
      default -> {}
    }
    return fixes;
  }

  /** The fixes for each of the diagnostics that touch a span of the text. */
  public static Map<Diagnostic, List<QuickFix>> near(
      Snapshot snapshot, List<Diagnostic> diagnostics, Span place) {
    Map<Diagnostic, List<QuickFix>> fixes = new LinkedHashMap<>();
    diagnostics.stream()
        .filter(it -> it.span().touches(place))
        .forEach(it -> fixes.put(it, of(snapshot, it)));
    return fixes;
  }

  /** An undefined name is reported once, so its fix covers all of its occurrences. */
  private static QuickFix respell(Snapshot snapshot, Diagnostic diagnostic, String word) {
    Stream<Span> places =
        diagnostic.code() != Code.UNDEFINED_NAME && diagnostic.code() != Code.OPEN_RATE
            ? Stream.of(diagnostic.span())
            : Navigation.namesSpelt(snapshot, snapshot.source().text(diagnostic.span()))
                .map(Lexeme::span);
    return new QuickFix("Change to " + word, places.map(span -> new Edit(span, word)).toList());
  }

  /** Declares the name before SPACE, or before its first use if that comes sooner. */
  private static List<QuickFix> define(Snapshot snapshot, Span use) {
    SourceText source = snapshot.source();
    String name = source.text(use);
    boolean takesArguments =
        snapshot.all(Reference.class).stream()
            .anyMatch(it -> it.getArguments() != null && Nodes.head(it).equals(use));
    if (takesArguments || !snapshot.parsed().symbols().named(name).isEmpty()) {
      return List.of();
    }
    int before =
        snapshot.parsed().root().getBody().getStatements().stream()
            .filter(it -> it instanceof Space || Nodes.span(it).contains(use.offset()))
            .map(Nodes::head)
            .mapToInt(
                head ->
                    Description.commentAbove(snapshot, head)
                        .map(Lexeme::span)
                        .orElse(head)
                        .offset())
            .findFirst()
            .orElse(0);
    return List.of(
        new QuickFix(
            "Define the constant " + name,
            List.of(
                Edit.insert(
                    before, name + " = 1;   (* give the real value *)" + source.lineBreak()))),
        new QuickFix(
            "Declare " + name + " as an INPUT",
            List.of(Edit.insert(before, "INPUT " + name + ";" + source.lineBreak()))));
  }
}
