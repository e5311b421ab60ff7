package org.relmodel.dsl.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Position;
import org.relmodel.analysis.source.SourceText;

class SourceTextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsTheUsualEncodings(String encoding, boolean marked) {
    String text = "A = 1; (* 5 µs – 3 € *)";
    byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding));

    assertThat(SourceText.decode("a.ast", bytes).text()).isEqualTo(text);
  }

  @Test
  void countsLinesOfEveryKindAndWholeCharacters() {
    SourceText source = new SourceText("a.ast", "a\r\nb\rc\n😀x\n");

    assertThat(source.position(source.text().indexOf('x'))).isEqualTo(new Position(4, 2));
    assertThat(source.lineCount()).isEqualTo(4);
    assertThat(source.text(source.line(1))).isEqualTo("a");
  }
}
