package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A day of typing must leave the language server as large as it found it. */
class ServerMemoryIT {
  private static final String URI = "file:///m.ast";
  private static final String MODEL =
      "C10000 = 1;\nL = 1E-4; SPACE = (N: 0..9); START = (0); DEATHIF N = 9; TRANTO N++ BY L;\n"
          + "(* a remark *)\n".repeat(100);
  private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

  private int version = 1;

  @Test
  void twoThousandEditsLeaveNothingBehind() throws Exception {
    try (Editor editor = new Editor("{\"capabilities\": {}}")) {
      editor.open(URI, MODEL);
      type(editor, 300);
      long before = liveBytes(editor);
      type(editor, 2000);
      // The text alone of each edit, if it were kept, would come to ten times this.
      assertThat(liveBytes(editor) - before).isLessThan(300_000);
    }
  }

  private void type(Editor editor, int edits) {
    for (int edit = 1; edit <= edits; edit++) {
      version++;
      editor.replace(URI, version, Editor.range(0, 1, 6), Integer.toString(10_000 + version));
      editor.result("textDocument/completion", Editor.at(URI, 1, 70));
      editor.result("textDocument/semanticTokens/full", Editor.about(URI));
      if (edit % 100 == 0) {
        assertThat(editor.answer(URI)).startsWith("Unreliability");
        assertThat(editor.hover(URI, 1, 0)).contains("L = ");
      }
    }
  }

  private static long liveBytes(Editor editor) throws Exception {
    String jcmd = Processes.JAVA.resolveSibling("jcmd").toString();
    String pid = Long.toString(editor.server.pid());
    String histogram = Processes.run(new ProcessBuilder(jcmd, pid, "GC.class_histogram")).out();
    return Long.parseLong(TOTAL.matcher(histogram).results().findAny().orElseThrow().group(1));
  }
}
