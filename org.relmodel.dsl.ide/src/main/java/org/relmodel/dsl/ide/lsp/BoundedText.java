package org.relmodel.dsl.ide.lsp;

import java.io.Writer;
import java.util.Optional;
import java.util.function.Consumer;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;

/**
 * Collects an export for an editor, and stops if the request is cancelled or the text is too large
 * to send.
 */
final class BoundedText extends Writer {
  private static final int MAX_CHARACTERS = 32 << 20;

  private final StringBuilder text = new StringBuilder();
  private final RunContext context;

  private BoundedText(RunContext context) {
    this.context = context;
  }

  /** Empty if it is too large. */
  static Optional<String> of(Consumer<Appendable> export, RunContext context) {
    BoundedText gathered = new BoundedText(context);
    try {
      export.accept(gathered);
      return Optional.of(gathered.text.toString());
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    context.checkCancelled();
    if (text.append(characters, offset, length).length() > MAX_CHARACTERS) {
      throw new LimitException(LimitException.Limit.SIZE, "the text is too long");
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
