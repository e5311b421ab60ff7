package org.relmodel.formats.sure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.model.Span;

/**
 * The tokens of a statement, without its semicolon.
 *
 * @param tokens as written
 * @param spans where each token stands
 */
record SureStatement(List<String> tokens, List<Span> spans) {
  /** The statements of a text, up to a comment that is never closed. */
  static List<Span> allIn(String text) {
    List<Span> statements = new ArrayList<>();
    try {
      SureLexer.split(text, new Span(0, text.length()), statements);
      return statements;
    } catch (StatementException unclosed) {
      return allIn(text.substring(0, unclosed.diagnostic.span().offset()));
    }
  }

  static SureStatement of(String text, Span span) {
    List<String> tokens = new ArrayList<>();
    List<Span> spans = new ArrayList<>();
    for (SureLexer lexer = new SureLexer(text, span); !lexer.isAtEnd(); ) {
      spans.add(lexer.place());
      tokens.add(lexer.take());
    }
    return new SureStatement(tokens, spans);
  }

  static boolean isName(String token) {
    return token.matches("[A-Za-z_]\\w*");
  }

  static boolean isNumber(String token) {
    return token.matches("\\.?\\d.*");
  }

  /** A token in capitals; or an empty text outside the statement. */
  String key(int index) {
    return index >= 0 && index < tokens.size() ? Names.key(tokens.get(index)) : "";
  }

  /** The index of the first token after the conditions of any IFs. */
  int body() {
    return key(0).equals("IF")
        ? IntStream.range(0, tokens.size()).filter(at -> key(at).equals("THEN")).max().orElse(-1)
            + 1
        : 0;
  }

  boolean isTransition() {
    return isNumber(key(body()));
  }

  boolean isDefinition() {
    return isName(key(body())) && key(body() + 1).equals("=");
  }

  /** Whether the rest is the name of a file, which is not made of tokens. */
  boolean namesFile() {
    return List.of("READ", "READ0", "RUN").contains(key(0)) && !isDefinition();
  }

  /** Whether a token is the name that the statement defines, or one that its INPUT lists. */
  boolean declares(int index) {
    return isDefinition()
        ? index == body()
        : key(body()).equals("INPUT") && index > body() && isName(key(index));
  }

  /** Whether an operator, and not a value, can follow a token. */
  boolean endsValue(int index) {
    String key = key(index);
    return isNumber(key)
        || key.equals(")")
        || key.equals("]")
        || (isName(key) && !isKeyword(index));
  }

  /** Any word can be a name, so this goes by its position too. */
  boolean isKeyword(int index) {
    return switch (key(index)) {
      case "IF", "INPUT" ->
          (index == 0 || key(index - 1).equals("THEN")) && !key(index + 1).equals("=");
      case "FAST" -> isTransition() && key(index - 1).equals("=");
      case "THEN", "TO", "BY", "DIV", "MOD", "CYC" -> followsOperand(index);
      default -> false;
    };
  }

  private boolean followsOperand(int index) {
    return key(index - 1).matches("[)\\]]|[\\w.].*")
        && !List.of("IF", "INPUT", "FAST", "THEN", "TO", "BY").contains(key(index - 1));
  }
}
