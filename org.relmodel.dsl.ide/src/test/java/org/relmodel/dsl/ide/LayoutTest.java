package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.completion.Snippets;
import org.relmodel.dsl.ide.edit.Comments;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

class LayoutTest {
  @Test
  void formattingTouchesOnlyWhatDiffers() {
    Marked model = Marked.of("A = 1;¶  b=2; deathif A>b;¶");
    List<Edit> edits = Layout.format(model.snapshot()).orElseThrow();
    assertThat(model.apply(edits)).isEqualTo("A = 1;\nb = 2;\nDEATHIF A > b;\n");
    assertThat(edits).allMatch(it -> it.span().offset() >= "A = 1;".length());
    assertThat(Layout.format(Marked.of("A = ;").snapshot())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "  A = 1;‸|  A = 1;¶  ",
        "IF A THEN (* why *)‸|IF A THEN (* why *)¶   ",
        "FOR I = 1, 2 DEATHIF A; ENDFOR‸|FOR I = 1, 2 DEATHIF A; ENDFOR¶",
        "IF A THEN¶   B;¶   ELSE‸|IF A THEN¶   B;¶ELSE¶   ",
        "IF A THEN¶   ENDIF;‸|IF A THEN¶ENDIF;¶",
        "      B;¶   ENDIF;‸|      B;¶   ENDIF;¶   "
      })
  void aLineBreakIndents(String before, String after) {
    Marked model = Marked.of(before);
    assertThat(
            model.apply(List.of(Layout.lineBreak(model.snapshot().source(), model.offset(), "\n"))))
        .isEqualTo(Marked.expand(after));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = 1;",
        "  A = 1; (* a *)¶¶(* two¶lines *)¶B = 2;",
        "(* prose *)¶A = 1; (* ( * odd * ) *)",
        "A = 1; (*)*)",
        "\"x¶y\""
      })
  void coveringLinesHidesThemAndIsUndone(String text) {
    Marked covered = toggled(Marked.of(text));
    assertThat(covered.snapshot().lexemes()).isNotEmpty().allMatch(Lexeme::isComment);
    assertThat(toggled(covered).snapshot().source().text()).isEqualTo(Marked.expand(text));
  }

  @Test
  void aLineInsideALongCommentTakesAllOfIt() {
    Marked model = Marked.of("A = 1;¶B = 2; (* one¶t‸wo¶three *)¶C = 3;");
    assertThat(model.apply(Comments.toggle(model.snapshot(), new Span(model.offset(), 0))))
        .isEqualTo("A = 1;\n(* B = 2; ( * one *)\n(* two *)\n(* three * ) *)\nC = 3;");
  }

  @Test
  void aSnippetKnowsItsBlanksAndItsEnd() {
    Proposal.Expansion loop = Snippets.of(TokenKind.FOR).get(0).expand("\r\n ");
    assertThat(loop.blanks())
        .extracting(it -> loop.text().substring(it.offset(), it.end()))
        .containsExactly("I", "1", "last");
    assertThat(loop.text().substring(loop.end())).isEqualTo("\r\n ENDFOR;");
  }

  @Test
  void aPlaceIsFollowedThroughEditsOrElseItsLineIs() {
    SourceText before = new SourceText("", "A;\nB;\n");
    assertThat(
            Navigation.relocate(before, new Span(3, 2), new SourceText("", "\n\nA;\nB;\n\n\nB;")))
        .isEqualTo(new Span(5, 2));
    assertThat(Navigation.relocate(before, new Span(3, 2), new SourceText("", "AAA;\nC;")))
        .isEqualTo(new Span(5, 0));
    assertThat(Navigation.relocate(before, new Span(3, 2), new SourceText("", "")))
        .isEqualTo(new Span(0, 0));
  }

  private static Marked toggled(Marked model) {
    return Marked.of(
        model.apply(
            Comments.toggle(
                model.snapshot(), new Span(0, model.snapshot().source().text().length()))));
  }
}
