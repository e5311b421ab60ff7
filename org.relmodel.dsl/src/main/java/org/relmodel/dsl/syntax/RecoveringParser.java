package org.relmodel.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.INode;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.FaultClass;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.parser.antlr.internal.InternalRelmodelParser;
import org.relmodel.dsl.services.RelmodelGrammarAccess;
import org.relmodel.engine.model.Span;

/**
 * Replaces ANTLR's error recovery. At a syntax error it reports once and pauses the tokens; when
 * the statement, or the head of the IF or FOR, has unwound, it skips the rest of that and goes on.
 */
final class RecoveringParser extends InternalRelmodelParser {
  /** Far more than any model needs, and little enough for every pass over the tree to recurse. */
  private static final int MAX_NESTING = 200;

  /** A rule in progress. */
  private record Frame(AbstractRule rule, Token first, int nesting) {}

  private final PausableTokens tokens;
  private final SyntaxReport report;
  private final RelmodelGrammarAccess grammar;
  private final Set<AbstractRule> nestingRules;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Deque<Token> brackets = new ArrayDeque<>();
  private boolean isAbandoned;

  /** Whether the last thing read was a comparison. */
  private boolean afterComparison;

  RecoveringParser(PausableTokens tokens, RelmodelGrammarAccess grammar) {
    super(tokens, grammar);
    this.tokens = tokens;
    this.grammar = grammar;
    report = tokens.source.report;
    nestingRules =
        Set.of(
            grammar.getBlockRule(),
            grammar.getGroupRule(),
            grammar.getSpaceGroupRule(),
            grammar.getJoinedNameRule(),
            grammar.getSignedRule(),
            grammar.getNotRule(),
            grammar.getExponentRule());
  }

  @Override
  protected void associateNodeWithAstElement(ICompositeNode node, EObject element) {
    super.associateNodeWithAstElement(node, element);
    if (element instanceof Model) {
      element.eAdapters().add(report);
    }
  }

  @Override
  protected void newCompositeNode(EObject element) {
    AbstractRule rule = element instanceof RuleCall call ? call.getRule() : (AbstractRule) element;
    boolean isBlock = rule.equals(grammar.getBlockRule());
    if (isBlock) {
      skipToStatement();
    }
    super.newCompositeNode(element);
    int nesting = frames.isEmpty() ? 0 : frames.element().nesting();
    frames.push(new Frame(rule, tokens.LT(1), nesting + (nestingRules.contains(rule) ? 1 : 0)));
    if (frames.element().nesting() > MAX_NESTING && !tokens.isPaused) {
      Span place = tokens.nextWord().span();
      String message = "the model is nested more than " + MAX_NESTING + " levels deep here";
      if (isBlock) {
        report.abandon(place, message);
        isAbandoned = true;
      }
      fail(Diagnostic.error(Code.TOO_LARGE, place, message));
    }
  }

  @Override
  protected void afterParserOrEnumRuleCall() {
    Frame frame = frames.pop();
    ICompositeNode node = getCurrentNode();
    if (frame.rule().equals(grammar.getComparisonRule())) {
      afterComparison =
          node.hasDirectSemanticElement() && node.getSemanticElement() instanceof Comparison;
    }
    boolean isStatement = frame.rule().equals(grammar.getStatementRule());
    if (frame.rule().equals(grammar.getGuardRule())) {
      endGuard();
    } else if (frame.rule().equals(grammar.getLoopVariableRule())) {
      endLoopHead(frame);
    } else if (isStatement && tokens.isPaused) {
      markBroken();
      skipRest(frame.first());
    }
    super.afterParserOrEnumRuleCall();
    if (isStatement) {
      skipToStatement();
    }
  }

  private void endGuard() {
    if (!tokens.isPaused && !followsGuard(tokens.nextKind())) {
      fail(afterValue("THEN or TRANTO"));
    }
    if (tokens.isPaused && !isAbandoned) {
      markBroken();
      skipUntil(kind -> kind == TokenKind.THEN || kind.endsStatement());
      tokens.isPaused = !followsGuard(tokens.nextKind());
    }
  }

  private static boolean followsGuard(TokenKind kind) {
    return kind == TokenKind.THEN || kind == TokenKind.TRANTO;
  }

  private void endLoopHead(Frame frame) {
    if (tokens.isPaused) {
      markBroken();
      skipRest(frame.first());
    }
  }

  private void markBroken() {
    INode node = getCurrentNode();
    // A rule that only calls another leaves its object on that one's node.
    while (!node.hasDirectSemanticElement()
        && node instanceof ICompositeNode parent
        && parent.hasChildren()) {
      node = parent.getFirstChild();
    }
    if (node.hasDirectSemanticElement()) {
      report.markBroken(node.getSemanticElement());
    }
  }

  /** Passes over empty statements, and over tokens that cannot begin a statement. */
  private void skipToStatement() {
    while (!tokens.isPaused) {
      TokenKind kind = tokens.nextKind();
      if (kind == TokenKind.SEMICOLON) {
        tokens.consume();
        appendSkippedTokens();
      } else if (kind.endsStatement() || kind == TokenKind.NAME || kind == TokenKind.QUOTED) {
        return;
      } else {
        fail(message().noStatement());
        tokens.isPaused = false;
        skipRest(tokens.LT(1));
      }
    }
  }

  /** Skips to the end of a broken statement, and notes the names that it may have declared. */
  private void skipRest(Token first) {
    if (isAbandoned) {
      return;
    }
    skipUntil(TokenKind::endsStatement);
    TokenKind keyword = TokenKind.of(first.getType());
    // FAULT begins two statements, and the one in a UNITTYPE declares a name.
    boolean isUnitFault =
        keyword == TokenKind.FAULT && getCurrentNode().getSemanticElement() instanceof FaultClass;
    if (keyword.begins(Trait.DECLARES_NOTHING) && !isUnitFault) {
      return;
    }
    int end = tokens.index();
    for (int index = Math.max(0, first.getTokenIndex()); index < end; index++) {
      report.markLost(tokens.get(index).getText());
    }
  }

  private void skipUntil(Predicate<TokenKind> stopsAt) {
    tokens.isPaused = false;
    brackets.clear();
    while (!stopsAt.test(tokens.nextKind())) {
      tokens.consume();
    }
    appendSkippedTokens();
  }

  @Override
  public Object match(IntStream input, int type, BitSet follow) throws RecognitionException {
    Object matched = super.match(input, type, follow);
    afterComparison = false;
    if (TokenKind.of(type) == TokenKind.OPEN) {
      brackets.push((Token) matched);
    } else if (TokenKind.of(type) == TokenKind.CLOSE) {
      brackets.pop();
    }
    return matched;
  }

  @Override
  protected @Nullable Object recoverFromMismatchedToken(IntStream input, int type, BitSet follow)
      throws RecognitionException {
    if (!tokens.isPaused) {
      if (type == Semicolon && message().beginsStatement()) {
        report(message().missingSemicolon());
        return null;
      }
      fail(mismatch(type));
    }
    throw new MismatchedTokenException(type, input);
  }

  private Diagnostic mismatch(int type) {
    if (type == EqualsSign && isIn(grammar.getDefinitionRule())) {
      return message().noDefinition();
    }
    return switch (type) {
      case RightParenthesis, RightSquareBracket ->
          chainedComparison()
              .orElseGet(() -> message().unclosed(tokens.source.word(brackets.element())));
      case Semicolon ->
          isIn(grammar.getDefinitionRule()) && tokens.nextKind() == TokenKind.BY
              ? Diagnostic.error(Code.SYNTAX, tokens.nextWord().span(), "this BY has no TRANTO")
              : afterValue(
                  isIn(grammar.getFaultClassRule())
                      ? String.join(", ", Construct.UNIT_FAULT.clauses()) + " or ;"
                      : "an operator or ;");
      case Colon -> message().missing("a : and a type");
      case Comma -> afterValue("a comma");
      case FullStopFullStop -> afterValue("the .. of a range");
      case GreaterThanSign -> afterValue("the > that ends <mean, deviation, fraction>");
      case EqualsSign -> message().missing("an =");
      case LeftParenthesis -> message().missing("a (");
      case LeftSquareBracket -> message().missing("a [");
      default -> message().missing("a name");
    };
  }

  @Override
  public void recover(IntStream input, RecognitionException noAlternative) {
    if (tokens.isPaused) {
      return;
    }
    if (isIn(grammar.getTransitionRule()) && !tokens.nextWord().previous().is(TokenKind.BY)) {
      fail(afterValue("BY, with a rate,"));
      return;
    }
    Map<AbstractRule, String> wanted =
        Map.of(
            grammar.getDestinationRule(),
            "a destination, such as N = N-1,",
            grammar.getAssignmentRule(),
            "an =",
            grammar.getLoopVariableRule(),
            "an = or IN",
            grammar.getTransitionRule(),
            "a rate",
            grammar.getStateVariableRule(),
            "a range, such as 0..3,",
            grammar.getSpaceItemRule(),
            "a name",
            grammar.getInputItemRule(),
            "a : after the prompt",
            grammar.getAssignRule(),
            "an =",
            grammar.getGroupRule(),
            "a (");
    fail(
        message()
            .missing(
                isIn(grammar.getAtLineRule())
                    ? "SET link = value, SET unit.fault = count, SET unit: type or STOP"
                    : wanted.getOrDefault(frames.element().rule(), "a value")));
  }

  private boolean isIn(AbstractRule rule) {
    return frames.element().rule().equals(rule);
  }

  private Diagnostic afterValue(String wanted) {
    if (tokens.nextKind() == TokenKind.CLOSE && brackets.isEmpty()) {
      return message().closesNothing();
    }
    return chainedComparison().orElseGet(() -> message().afterValue(wanted));
  }

  private Optional<Diagnostic> chainedComparison() {
    return afterComparison ? message().chainedComparison() : Optional.empty();
  }

  private SyntaxErrorMessage message() {
    return new SyntaxErrorMessage(tokens.nextWord());
  }

  private void report(Diagnostic diagnostic) {
    if (!(report.isTruncated() && tokens.nextWord().is(TokenKind.NONE))) {
      report.add(diagnostic);
    }
  }

  private void fail(Diagnostic diagnostic) {
    report(diagnostic);
    tokens.isPaused = true;
  }
}
