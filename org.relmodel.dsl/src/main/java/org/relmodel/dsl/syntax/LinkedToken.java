package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.relmodel.engine.model.Span;

/** A token that the parser sees, linked to its neighbours across spaces and comments. */
final class LinkedToken {
  /** The column in which its line begins. */
  final int indent;

  final boolean beginsLine;
  private final CommonToken token;
  private final List<Token> inserted = new ArrayList<>(0);
  private LinkedToken previous = this;
  private LinkedToken next = this;

  LinkedToken(CommonToken token, int indent, boolean beginsLine) {
    this.token = token;
    this.indent = indent;
    this.beginsLine = beginsLine;
  }

  /** A token of no length, which has no text in the source. */
  static CommonToken synthetic(TokenKind kind, int offset) {
    CommonToken token = new CommonToken(kind.tokenType(), "");
    token.setStartIndex(offset);
    token.setStopIndex(offset - 1);
    return token;
  }

  TokenKind kind() {
    return TokenKind.of(token.getType());
  }

  boolean is(TokenKind kind) {
    return kind() == kind;
  }

  String text() {
    return token.getText();
  }

  Span span() {
    return new Span(token.getStartIndex(), token.getStopIndex() + 1 - token.getStartIndex());
  }

  LinkedToken previous() {
    return previous;
  }

  LinkedToken next() {
    return next;
  }

  boolean touchesNext() {
    return span().end() == next.span().offset();
  }

  void link(LinkedToken follower) {
    next = follower;
    follower.previous = this;
  }

  void changeKind(TokenKind kind) {
    token.setType(kind.tokenType());
  }

  /** Hides this word from the parser. Its own link to the next word stays valid. */
  void hide() {
    changeKind(TokenKind.HIDDEN);
    previous.link(next);
  }

  /** Inserts a missing keyword before this word, for the parser. */
  void insertBefore(TokenKind keyword) {
    inserted.add(synthetic(keyword, token.getStartIndex()));
  }

  List<Token> inserted() {
    return inserted;
  }
}
