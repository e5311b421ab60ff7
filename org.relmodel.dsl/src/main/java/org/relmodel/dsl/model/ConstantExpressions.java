package org.relmodel.dsl.model;

import java.util.List;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;

/**
 * Evaluates an expression that was typed as a value, by compiling it as the only definition of a
 * model.
 */
public final class ConstantExpressions {
  /** Reads values, lists and ranges, in which each number may be a constant expression. */
  public static final Numbers NUMBERS = Numbers.evaluating(ConstantExpressions::evaluate);

  private static final String NAME = "THE_VALUE";

  private ConstantExpressions() {}

  private static Rational evaluate(String text) {
    String definition = NAME + " = " + text + ";";
    ParsedModel parsed = ModelReader.read(new SourceText("value", definition));
    CompiledModel model = ModelCompiler.compile(parsed, Settings.NONE, RunContext.standard());
    List<Statement> statements = parsed.root().getBody().getStatements();
    if (statements.size() != 1
        || text.contains(";")
        || parsed.syntax().diagnostics().stream().anyMatch(Diagnostic::isError)) {
      throw new EvaluationException("it is no constant expression, such as 1/48 or 2*24*365");
    }
    // A warning counts too, since nothing would show it beside the answer.
    if (!model.diagnostics().isEmpty()) {
      throw new EvaluationException(model.diagnostics().get(0).message());
    }
    Value value = model.valueOf((Definition) statements.get(0));
    return value
        .constant()
        .filter(unused -> value.type() == Type.NUMBER)
        .orElseThrow(() -> new EvaluationException("its value is not one number"));
  }
}
