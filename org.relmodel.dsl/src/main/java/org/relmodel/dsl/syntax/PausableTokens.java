package org.relmodel.dsl.syntax;

import org.antlr.runtime.Token;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;

/**
 * A token stream that can be paused. It then shows only the end of the file, so every rule in
 * progress returns at once.
 */
final class PausableTokens extends XtextTokenStream {
  final RepairedTokens source;
  boolean isPaused;

  PausableTokens(RepairedTokens source, ITokenDefProvider definitions) {
    super(source, definitions);
    this.source = source;
  }

  @Override
  @SuppressWarnings("checkstyle:MethodName")
  public Token LT(int ahead) {
    return isPaused && ahead > 0 ? Token.EOF_TOKEN : super.LT(ahead);
  }

  TokenKind nextKind() {
    return TokenKind.of(LT(1).getType());
  }

  LinkedToken nextWord() {
    return source.word(LT(1));
  }
}
