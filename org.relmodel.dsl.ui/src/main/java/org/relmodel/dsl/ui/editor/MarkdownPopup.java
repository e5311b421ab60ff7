package org.relmodel.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/** Shows the services' Markdown as styled text. It needs no browser, and can run nothing. */
final class MarkdownPopup extends AbstractInformationControl {
  private static final int MARGIN = 6;
  private static final int WIDEST_IN_CHARACTERS = 80;

  private StyledText text;

  MarkdownPopup(Shell parent) {
    super(parent, (String) null);
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.BORDER);
    text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    text.setForeground(parent.getForeground());
    text.setBackground(parent.getBackground());
    text.setCaret(null);
  }

  @Override
  public void setInformation(String markdown) {
    Styler styler = new Styler();
    Parser.builder().build().parse(markdown).accept(styler);
    text.setText(styler.plain.toString());
    styler.styles.forEach(text::setStyleRange);
  }

  @Override
  public boolean hasContents() {
    return text.getCharCount() > 0;
  }

  @Override
  public Point computeSizeHint() {
    int widest = computeSizeConstraints(WIDEST_IN_CHARACTERS, 1).x;
    Point natural = getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true);
    return natural.x <= widest ? natural : getShell().computeSize(widest, SWT.DEFAULT, true);
  }

  /** The pointer may move into the popup, to copy a figure. */
  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return MarkdownPopup::new;
  }

  private static final class Styler extends AbstractVisitor {
    final StringBuilder plain = new StringBuilder();
    final List<StyleRange> styles = new ArrayList<>();

    @Override
    public void visit(Paragraph paragraph) {
      beginBlock();
      visitChildren(paragraph);
    }

    @Override
    public void visit(FencedCodeBlock block) {
      beginBlock();
      code(block.getLiteral().strip());
    }

    @Override
    public void visit(Code code) {
      code(code.getLiteral());
    }

    @Override
    public void visit(Text words) {
      plain.append(words.getLiteral());
    }

    @Override
    public void visit(SoftLineBreak lineBreak) {
      plain.append(' ');
    }

    @Override
    public void visit(Emphasis emphasis) {
      styled(() -> visitChildren(emphasis)).fontStyle = SWT.ITALIC;
    }

    @Override
    public void visit(StrongEmphasis emphasis) {
      styled(() -> visitChildren(emphasis)).fontStyle = SWT.BOLD;
    }

    private void code(String code) {
      styled(() -> plain.append(code)).font = JFaceResources.getTextFont();
    }

    private StyleRange styled(Runnable content) {
      int start = plain.length();
      content.run();
      StyleRange style = new StyleRange(start, plain.length() - start, null, null);
      styles.add(style);
      return style;
    }

    private void beginBlock() {
      plain.append(plain.isEmpty() ? "" : "\n\n");
    }
  }
}
