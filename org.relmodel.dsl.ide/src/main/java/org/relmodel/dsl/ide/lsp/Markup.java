package org.relmodel.dsl.ide.lsp;

import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/** Converts the services' Markdown to a format that the editor takes. */
final class Markup {
  private Markup() {}

  static MarkupContent of(String markdown, boolean takesMarkdown) {
    return takesMarkdown
        ? new MarkupContent(MarkupKind.MARKDOWN, markdown)
        : new MarkupContent(MarkupKind.PLAINTEXT, plain(markdown));
  }

  private static String plain(String markdown) {
    StringBuilder text = new StringBuilder();
    Parser.builder()
        .build()
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(Paragraph paragraph) {
                visitChildren(paragraph);
                text.append("\n\n");
              }

              @Override
              public void visit(FencedCodeBlock block) {
                text.append(block.getLiteral()).append('\n');
              }

              @Override
              public void visit(Code code) {
                text.append(code.getLiteral());
              }

              @Override
              public void visit(Text words) {
                text.append(words.getLiteral());
              }

              @Override
              public void visit(SoftLineBreak lineBreak) {
                text.append(' ');
              }
            });
    return text.toString().strip();
  }
}
