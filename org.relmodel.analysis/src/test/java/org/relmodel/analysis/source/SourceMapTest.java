package org.relmodel.analysis.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.model.Span;

class SourceMapTest {
  private final SourceText main = new SourceText("main", "ab\ncd");
  private final SourceText empty = new SourceText("empty", "");
  private final SourceText part = new SourceText("part", "ef\r\ngh");
  private final SourceMap sources = new SourceMap(main, List.of(included(empty), included(part)));

  private static SourceMap.Inclusion included(SourceText file) {
    return new SourceMap.Inclusion(file, new Span(0, 1));
  }

  @Test
  void keepsItsFilesInOrderWithTheModelsOwnFirst() {
    assertThat(sources.main()).isSameAs(main);
    assertThat(sources.files()).containsExactly(main, empty, part);
  }

  @ParameterizedTest
  @CsvSource({
    "0, main, 0, 1",
    "3, main, 3, 2",
    "5, main, 5, 2",
    "6, empty, 0, 1",
    "7, part, 0, 1",
    "11, part, 4, 2",
    "13, part, 6, 2"
  })
  void everyOffsetUpToTheEndOfAFileLiesInThatFile(int offset, String file, int inFile, int line) {
    assertThat(sources.placeOf(new Span(offset, 0)))
        .isEqualTo(new Place(file, offset != inFile, new Span(inFile, 0), line));
  }

  @Test
  void givesTheTextOfASpanInAnyFile() {
    assertThat(sources.textOf(new Span(3, 2))).isEqualTo("cd");
    assertThat(sources.textOf(new Span(11, 2))).isEqualTo("gh");
  }

  @Test
  void leavesADiagnosticOfTheModelsOwnFileAsItIs() {
    Diagnostic own = Diagnostic.error(Code.VALUE, new Span(3, 2), "wrong");
    assertThat(sources.located(own)).isEqualTo(own);
  }

  @Test
  void locatesADiagnosticOfAnotherFileOnlyOnce() {
    SourceText longer = new SourceText("longer", "0123456789");
    SourceMap both = new SourceMap(main, List.of(included(longer)));
    Diagnostic located = both.located(Diagnostic.error(Code.VALUE, new Span(14, 2), "wrong"));
    assertThat(located.file()).containsSame(longer);
    assertThat(located.span()).isEqualTo(new Span(8, 2));
    assertThat(both.located(located)).isEqualTo(located);
  }
}
