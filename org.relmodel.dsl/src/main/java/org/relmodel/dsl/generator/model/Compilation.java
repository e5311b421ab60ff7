package org.relmodel.dsl.generator.model;

import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.generator.expression.BlockValues;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.network.NetworkCompiler;
import org.relmodel.dsl.generator.stages.DetectionBlocks;
import org.relmodel.engine.RunContext;

/** Joins the environment of one compilation to the compilers that its expressions call back. */
final class Compilation implements BlockValues {
  final Environment environment;
  final DetectionBlocks detections;
  final NetworkCompiler network;

  Compilation(ParsedModel parsed, Settings settings, RunContext context) {
    environment = new Environment(parsed, settings, this);
    detections = new DetectionBlocks(environment, context);
    network = new NetworkCompiler(environment);
  }

  @Override
  public Value covered(Reference call, DetectionBlock block, ExpressionCompiler compiler) {
    return detections.covered(call, block, compiler);
  }

  @Override
  public Value member(UnitPart part) {
    return network.valueOf(part);
  }
}
