package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;

/** The tokens of a file, with keywords respelt and every block closed. */
final class RepairedTokens implements TokenSource {
  final SyntaxReport report = new SyntaxReport();

  private final IdentityHashMap<Token, LinkedToken> words = new IdentityHashMap<>();
  private final LinkedToken end;
  private final Iterator<Token> repaired;

  RepairedTokens(CharStream text) {
    List<CommonToken> tokens = Scanner.tokens(text, report);
    end = new LinkedToken(LinkedToken.synthetic(TokenKind.NONE, text.size()), 0, true);
    linkWords(tokens);
    DecimalCommas.report(end.next(), report);
    new KeywordRepair(report).repair(end.next());
    new BlockBalance(report).repair(end.next());

    List<Token> all = new ArrayList<>();
    for (Token token : tokens) {
      if (words.containsKey(token)) {
        LinkedToken word = word(token);
        word.inserted().forEach(it -> words.put(it, word));
        all.addAll(word.inserted());
      }
      all.add(token);
    }
    all.addAll(end.inserted());
    repaired = all.iterator();
  }

  /** Makes a ring of the words, in which {@link #end} stands for both ends of the file. */
  private void linkWords(List<CommonToken> tokens) {
    LinkedToken last = end;
    boolean beginsLine = true;
    int lineStart = 0;
    for (CommonToken token : tokens) {
      if (TokenKind.of(token.getType()) == TokenKind.HIDDEN) {
        int lineBreak =
            Math.max(token.getText().lastIndexOf('\n'), token.getText().lastIndexOf('\r'));
        if (lineBreak >= 0) {
          beginsLine = true;
          lineStart = token.getStartIndex() + lineBreak + 1;
        }
      } else {
        int indent = beginsLine ? token.getStartIndex() - lineStart : last.indent;
        LinkedToken word = new LinkedToken(token, indent, beginsLine);
        words.put(token, word);
        last.link(word);
        last = word;
        beginsLine = false;
      }
    }
    last.link(end);
  }

  /** The word of a token; for an inserted one, the word that it was put before. */
  LinkedToken word(Token token) {
    return words.getOrDefault(token, end);
  }

  @Override
  public Token nextToken() {
    return repaired.hasNext() ? repaired.next() : Token.EOF_TOKEN;
  }

  @Override
  public String getSourceName() {
    return "model";
  }
}
