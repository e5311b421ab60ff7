package org.relmodel.dsl.syntax;

import org.antlr.runtime.CharStream;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.relmodel.dsl.parser.antlr.RelmodelParser;
import org.relmodel.dsl.parser.antlr.internal.InternalRelmodelParser;

/**
 * The generated parser, with repaired tokens as its input, and with the error recovery of {@link
 * RecoveringParser}.
 */
public class ModelParser extends RelmodelParser {
  @Override
  protected TokenSource createLexer(CharStream text) {
    return new RepairedTokens(text);
  }

  @Override
  protected XtextTokenStream createTokenStream(TokenSource tokens) {
    return new PausableTokens((RepairedTokens) tokens, getTokenDefProvider());
  }

  @Override
  protected InternalRelmodelParser createParser(XtextTokenStream tokens) {
    return new RecoveringParser((PausableTokens) tokens, getGrammarAccess());
  }
}
