package org.relmodel.dsl.ide.lsp;

import com.google.common.collect.Maps;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ide.Action;
import org.relmodel.dsl.ide.Hint;
import org.relmodel.dsl.ide.Lens;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.engine.expr.Rational;

/** Converts the results of the editing services to the protocol's types. */
final class Protocol {
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          List.of("keyword", "variable", "property", "parameter", "function", "type", "enumMember"),
          List.of("readonly"));

  private Protocol() {}

  static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic diagnostic, Positions positions) {
    return new org.eclipse.lsp4j.Diagnostic(
        positions.range(diagnostic.span()),
        diagnostic.message(),
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        },
        "relmodel",
        label(diagnostic.code()));
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * After a fault in relmodel the text may not have been read, and then nothing is said of its
   * contents.
   */
  static JsonObject status(String uri, Revision revision) {
    boolean isRead =
        revision.status().stage() == Status.Stage.PENDING
            || !revision.status().display().fingerprint().isEmpty();
    JsonObject inputs = new JsonObject();
    for (String name : isRead ? revision.snapshot().inputs() : List.<String>of()) {
      inputs.addProperty(
          name, revision.choices().settings().get(name).map(Rational::toString).orElse(""));
    }
    JsonObject status = new JsonObject();
    status.addProperty("uri", uri);
    status.addProperty("version", revision.version());
    status.addProperty("stage", label(revision.status().stage()));
    status.addProperty("summary", revision.status().summary());
    status.addProperty("simulated", isRead && revision.snapshot().needsSimulation());
    status.add("inputs", inputs);
    status.addProperty("time", revision.choices().timesAsTyped());
    status.addProperty("rejected", revision.hasRejectedChoices());
    status.addProperty("fingerprint", isRead ? revision.fingerprint() : "");
    status.add(
        "commands",
        array(revision.status().display().actions().stream().map(Action::label).toList()));
    status.add("reads", array(revision.filesRead()));
    return status;
  }

  private static JsonArray array(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  static CompletionItem completion(Proposal proposal, Range replaced, EditorCapabilities editor) {
    boolean asSnippet =
        proposal.hasBlanks() && editor.has("textDocument.completion.completionItem.snippetSupport");
    CompletionItem item = new CompletionItem(proposal.label());
    item.setKind(
        switch (proposal.role()) {
          case CONSTANT -> CompletionItemKind.Constant;
          case STATE_VARIABLE -> CompletionItemKind.Field;
          case VARIABLE, LOOP_VARIABLE -> CompletionItemKind.Variable;
          case BLOCK -> CompletionItemKind.Class;
          case PROPERTY -> CompletionItemKind.Property;
          case FUNCTION -> CompletionItemKind.Function;
          case KEYWORD -> CompletionItemKind.Keyword;
          case SNIPPET -> CompletionItemKind.Snippet;
          case NUMBER, QUOTED, COMMENT -> CompletionItemKind.Text;
        });
    item.setDetail(proposal.detail());
    item.setDocumentation(
        Markup.of(
            proposal.documentation(),
            editor.takesMarkdown("completion.completionItem.documentationFormat")));
    item.setFilterText(proposal.firstWord());
    item.setSortText(proposal.sortKey());
    item.setInsertTextFormat(asSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    item.setTextEdit(
        Either.forLeft(new TextEdit(replaced, asSnippet ? proposal.text() : proposal.plainText())));
    return item;
  }

  static SignatureHelp signature(Signature signature, EditorCapabilities editor) {
    List<ParameterInformation> parameters =
        signature.parameters().stream().map(ParameterInformation::new).toList();
    SignatureInformation information =
        new SignatureInformation(
            signature.label(),
            Markup.of(
                signature.documentation(),
                editor.takesMarkdown("signatureHelp.signatureInformation.documentationFormat")),
            parameters);
    return new SignatureHelp(List.of(information), 0, signature.active());
  }

  static DocumentSymbol symbol(Outline entry, Positions positions) {
    SymbolKind kind =
        switch (entry.role()) {
          case CONSTANT -> SymbolKind.Constant;
          case STATE_VARIABLE -> SymbolKind.Field;
          case VARIABLE -> SymbolKind.Variable;
          case BLOCK -> SymbolKind.Class;
          case PROPERTY -> SymbolKind.Property;
          default -> entry.children().isEmpty() ? SymbolKind.Event : SymbolKind.Namespace;
        };
    List<DocumentSymbol> children =
        entry.children().stream().map(child -> symbol(child, positions)).toList();
    return new DocumentSymbol(
        entry.name(),
        kind,
        positions.range(entry.span()),
        positions.range(entry.head()),
        entry.detail(),
        children);
  }

  /** A symbol and those inside it, for an editor that takes no tree. */
  @SuppressWarnings("deprecation") // The protocol still requires it of a server.
  static Stream<SymbolInformation> flattened(
      DocumentSymbol symbol, String uri, @Nullable String container) {
    return Stream.concat(
        Stream.of(
            new SymbolInformation(
                symbol.getName(),
                symbol.getKind(),
                new Location(uri, symbol.getRange()),
                container)),
        symbol.getChildren().stream().flatMap(it -> flattened(it, uri, symbol.getName())));
  }

  /** Each token is five numbers, and its place is relative to the one before. */
  static SemanticTokens tokens(List<Colour> colours, Positions positions) {
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (Colour colour : colours) {
      Position start = positions.position(colour.span().offset());
      int lines = start.getLine() - last.getLine();
      String type =
          switch (colour.role()) {
            case CONSTANT, VARIABLE -> "variable";
            case STATE_VARIABLE -> "property";
            case LOOP_VARIABLE -> "parameter";
            case BLOCK -> "type";
            case PROPERTY -> "enumMember";
            case FUNCTION -> "function";
            case KEYWORD, SNIPPET -> "keyword";
            case NUMBER, QUOTED, COMMENT -> "";
          };
      // An editor's own grammar finds these, and they may span lines, which a token may not.
      if (type.isEmpty()) {
        continue;
      }
      int columns = start.getCharacter() - (lines == 0 ? last.getCharacter() : 0);
      int readonly = colour.role() == Role.CONSTANT ? 1 : 0;
      data.addAll(
          List.of(
              lines,
              columns,
              colour.span().length(),
              LEGEND.getTokenTypes().indexOf(type),
              readonly));
      last = start;
    }
    return new SemanticTokens(data);
  }

  static List<CodeLens> lenses(String uri, Snapshot snapshot, Status status) {
    return Lens.anchor(snapshot).map(new Positions(snapshot.source())::range).stream()
        .flatMap(
            range ->
                Lens.of(status).stream()
                    .map(lens -> new CodeLens(range, command(uri, lens, snapshot), null)))
        .toList();
  }

  private static Command command(String uri, Lens lens, Snapshot snapshot) {
    return switch (lens.action()) {
      case SOLVE -> new Command(lens.title(), Commands.SOLVE, List.of(uri));
      case SIMULATE -> new Command(lens.title(), Commands.SIMULATE, List.of(uri));
      case EXPLAIN -> new Command(lens.title(), Commands.EXPLAIN, List.of(uri));
      case REPORT -> new Command(lens.title(), Commands.REPORT, List.of(uri));
      case EXPORT_SURE -> new Command(lens.title(), Commands.EXPORT, List.of(uri, "sure"));
      case RESET_TIME ->
          new Command(lens.title(), Commands.CHOOSE, List.of(uri, Map.of("time", "")));
      case RESET_INPUTS ->
          new Command(
              lens.title(),
              Commands.CHOOSE,
              List.of(uri, Map.of("set", Maps.toMap(snapshot.inputs(), unused -> ""))));
      default -> throw new IllegalArgumentException("no lens starts " + lens.action());
    };
  }

  static FoldingRange folding(Fold fold) {
    FoldingRange range = new FoldingRange(fold.firstLine() - 1, fold.lastLine() - 1);
    range.setKind(fold.isComment() ? FoldingRangeKind.Comment : null);
    return range;
  }

  static InlayHint inlay(Hint hint, Positions positions) {
    InlayHint inlay = new InlayHint(positions.position(hint.offset()), Either.forLeft(hint.text()));
    inlay.setPaddingLeft(true);
    return inlay;
  }
}
