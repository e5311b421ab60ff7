package org.relmodel.dsl.generator.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Input;
import org.relmodel.dsl.ast.LinkLine;
import org.relmodel.dsl.ast.MacroLine;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.OptionLine;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.ToolOption;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.generator.expression.DeclarationCompiler;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.rules.CompiledRules;
import org.relmodel.dsl.generator.rules.RuleCompiler;
import org.relmodel.dsl.generator.rules.StateSpaceCompiler;
import org.relmodel.dsl.generator.stages.BlockCompiler;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.dsl.syntax.Trait;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.simulation.network.Network;

/**
 * Compiles a model: first its declarations in source order, and then its rules and its network.
 * {@link Construct} says where each statement may stand.
 */
public final class ModelCompiler {
  private final ParsedModel parsed;
  private final Compilation compilation;
  private final Environment environment;
  private final DeclarationCompiler declarations;
  private final StateSpaceCompiler states;
  private final RuleCompiler rules;
  private final BlockCompiler blocks;
  private final Map<Class<? extends Statement>, Boolean> present = new HashMap<>();
  private @Nullable Space space;
  private @Nullable Start start;
  private Optional<StartState> startState = Optional.empty();
  private boolean reportedNoSpace;

  private ModelCompiler(ParsedModel parsed, Settings settings, RunContext context) {
    this.parsed = parsed;
    compilation = new Compilation(parsed, settings, context);
    environment = compilation.environment;
    declarations = new DeclarationCompiler(environment);
    states = new StateSpaceCompiler(environment);
    blocks = new BlockCompiler(environment, compilation.detections);
    rules = new RuleCompiler(environment, states, blocks::readCritical, context);
    blocks.subsystems().forEach(states::declare);
  }

  /** Checks any model, however broken, and whether or not its INPUTs have values. */
  public static CompiledModel compile(ParsedModel parsed, Settings settings, RunContext context) {
    return compile(parsed, settings, false, context);
  }

  static CompiledModel compile(
      ParsedModel parsed, Settings settings, boolean isByPass, RunContext context) {
    return new ModelCompiler(parsed, settings, context).run(isByPass);
  }

  /** The same, with a cause for each pass of a DEATHIF in a loop. */
  public static CompiledModel compileByPass(
      ParsedModel parsed, Settings settings, RunContext context) {
    return compile(parsed, settings, true, context);
  }

  /**
   * Only the constants, variables, ranges and blocks, which is quick however many rules the loops
   * make.
   */
  public static CompiledModel declarations(ParsedModel parsed, Settings settings) {
    ModelCompiler compiler = new ModelCompiler(parsed, settings, RunContext.standard());
    compiler.readDeclarations();
    return new CompiledModel(
        compiler.compilation,
        compiler.blocks,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        compiler.rules.result());
  }

  /**
   * All declarations are read before any rule, as they are in an export, where quoted text can
   * change any rate.
   */
  private void readDeclarations() {
    for (Statement statement : parsed.root().getBody().getStatements()) {
      environment.quoted().readUpTo(Nodes.span(statement).offset());
      read(statement);
    }
    environment.quoted().readRest();
    environment.macros().checkBodies();
  }

  private CompiledModel run(boolean isByPass) {
    parsed.syntax().diagnostics().forEach(environment.diagnostics()::add);
    readDeclarations();
    parsed.root().getBody().getStatements().stream()
        .filter(ModelCompiler::isRule)
        .forEach(rule -> rules.compile(rule, new ExpressionCompiler(environment)));
    if (isByPass) {
      rules.splitCausesByPass();
    }
    if (space != null && start == null && (hasTransition() || hasStages()) && !mayBeLost("START")) {
      environment.error(
          Code.INCOMPLETE, Nodes.head(space), "this SPACE has no START to say where it begins");
    }
    if (space == null && hasStages()) {
      startState = Optional.of(states.startWith(List.of()));
    }
    CompiledRules compiled = rules.result();
    Optional<RuleModel> written = startState.map(it -> ruleModel(it, compiled));
    Optional<Network> network = compilation.network.finish(compiled, space != null || hasStages());
    return new CompiledModel(
        compilation, blocks, written, blocks.system(compiled, written), network, compiled);
  }

  private RuleModel ruleModel(StartState first, CompiledRules compiled) {
    Cause deadEnd = Cause.deadEnd(Nodes.head(space != null ? space : blocks.subsystems().get(0)));
    List<Cause> causes = Stream.concat(compiled.causes().stream(), Stream.of(deadEnd)).toList();
    return new RuleModel(
        states.slots(),
        List.of(first),
        compiled.absorbingConditions(),
        compiled.rules(),
        causes,
        !hasStages());
  }

  private static boolean isRule(Statement statement) {
    return Construct.of(statement).has(Trait.RULE);
  }

  private boolean hasStages() {
    return !blocks.subsystems().isEmpty();
  }

  private void read(Statement statement) {
    if (statement instanceof NamedBlock block && !BlockCompiler.hasBody(block)) {
      return;
    }
    if (!Place.TOP_LEVEL.admits(statement)) {
      reportMisplaced(statement);
    } else if (isRule(statement)) {
      if (!hasStages() || !EcoreUtil2.eAllOfType(statement, Transition.class).isEmpty()) {
        requireSpace(statement);
      }
    } else if (statement instanceof NamedBlock block) {
      blocks.read(block);
    } else {
      declare(statement);
    }
  }

  private void reportMisplaced(Statement statement) {
    TokenKind keyword = Construct.of(statement).firstToken();
    String blocksThatAdmitIt =
        Construct.beginningWith(keyword).stream()
            .flatMap(it -> it.places().stream())
            .flatMap(it -> it.block().stream())
            .distinct()
            .map(it -> "a " + it)
            .collect(Collectors.joining(" or "));
    environment.error(
        Code.MISPLACED,
        Nodes.head(statement),
        keyword + " can stand only inside " + blocksThatAdmitIt);
  }

  private void declare(Statement statement) {
    boolean isParsed = !parsed.syntax().isBroken(statement);
    if (statement instanceof Space next && isFirst(space, next)) {
      space = next;
      if (isParsed) {
        states.declare(next);
      }
    } else if (statement instanceof Start next && isFirst(start, next)) {
      requireSpace(next);
      start = next;
      startState = isParsed ? states.start(next) : Optional.empty();
    } else if (isParsed) {
      define(statement);
    }
  }

  private void define(Statement statement) {
    if (statement instanceof Definition definition) {
      declarations.define(definition);
    } else if (statement instanceof MacroLine line) {
      declarations.define(line.getMacro());
    } else if (statement instanceof LinkLine line) {
      line.getLinks().forEach(compilation.network::declare);
    } else if (statement instanceof Input input) {
      input.getItems().forEach(declarations::input);
    } else if (statement instanceof OptionLine line) {
      environment.options().read(line);
    } else if (statement instanceof ToolOption line) {
      environment.options().read(line);
    }
  }

  private boolean isFirst(@Nullable Statement earlier, Statement statement) {
    if (earlier != null) {
      environment.error(
          Code.DUPLICATE,
          Nodes.head(statement),
          "a model has one %s, and this one's is in line %s"
              .formatted(keyword(statement), environment.lineOf(earlier)));
    }
    return earlier == null;
  }

  private void requireSpace(Statement statement) {
    if (space != null || reportedNoSpace) {
      return;
    }
    boolean comesLater = has(Space.class);
    if (comesLater || statement instanceof Start || hasTransition()) {
      reportedNoSpace = true;
      environment.undefined().suppressStateVariables();
      if (comesLater || !mayBeLost("SPACE")) {
        environment.error(
            comesLater ? Code.MISPLACED : Code.INCOMPLETE,
            Nodes.head(statement),
            "SPACE must declare the state variables before this " + keyword(statement));
      }
    }
  }

  /**
   * Whether SPACE or START may be present after all: misplaced, or in text that could not be
   * parsed.
   */
  private boolean mayBeLost(String keyword) {
    return parsed.syntax().isTruncated()
        || parsed.syntax().mayHaveLost(keyword)
        || has(keyword.equals("SPACE") ? Space.class : Start.class);
  }

  private boolean hasTransition() {
    return has(Transition.class);
  }

  private boolean has(Class<? extends Statement> kind) {
    return present.computeIfAbsent(
        kind, unused -> !EcoreUtil2.getAllContentsOfType(parsed.root(), kind).isEmpty());
  }

  private String keyword(Statement statement) {
    return Names.key(parsed.source().text(Nodes.head(statement)));
  }
}
