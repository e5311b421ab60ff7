package org.relmodel.dsl.generator.expression;

import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.UnitPart;

/** The values in expressions that only the compilers of blocks can work out. */
public interface BlockValues {
  /** The value of a call of COVERED whose first argument names the given block. */
  Value covered(Reference call, DetectionBlock block, ExpressionCompiler compiler);

  /** The fault or the memory that {@code unit.member} names, before any subscript is applied. */
  Value member(UnitPart part);
}
