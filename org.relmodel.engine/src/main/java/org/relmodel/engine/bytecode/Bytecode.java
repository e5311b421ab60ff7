package org.relmodel.engine.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.ExprVisitor;
import org.relmodel.engine.expr.IntegerComparison;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.expr.Relation;

/**
 * Compiles an expression to a class of its own. It uses {@code long} arithmetic only where {@link
 * IntervalAnalysis} proves that exact, and delegates the other subexpressions to the exact
 * evaluator.
 */
final class Bytecode {
  /** The most nodes in one generated method, because the JIT compiler skips long methods. */
  private static final int BUDGET = 200;

  /** The most operands in one chunk of a long sum or condition. */
  private static final int MAX_OPERANDS = 24;

  private static final String CLASS = Type.getInternalName(Bytecode.class) + "$Formula";
  private static final String OBJECT = Type.getInternalName(Object.class);
  private static final String COMPILED = Type.getInternalName(CompiledExpr.class);
  private static final String CALLEES = Type.getDescriptor(CompiledExpr[].class);
  private static final String EVALUATE = "([J)J";

  private final MethodVisitor code;
  private final List<CompiledExpr> callees = new ArrayList<>();
  private int budget = BUDGET;

  private Bytecode(MethodVisitor code) {
    this.code = code;
  }

  static CompiledExpr compile(Expr written) {
    Expr expr = IntegerComparison.of(written);
    if (IntervalAnalysis.of(expr).isEmpty() || !hasIntegerSides(expr)) {
      return state -> CompiledExpr.exactly(written, state);
    }
    if (expr instanceof Expr.Binary binary) {
      CompiledExpr left = compile(binary.left());
      CompiledExpr right = compile(binary.right());
      return state -> binary.operation().apply(left.evaluate(state), right.evaluate(state));
    }
    return expr instanceof Expr.Element element ? selection(element) : generate(expr);
  }

  private static boolean hasIntegerSides(Expr expr) {
    return !(expr instanceof Expr.Comparison)
        || expr.operands().stream().allMatch(side -> IntervalAnalysis.of(side).isPresent());
  }

  private static CompiledExpr selection(Expr.Element element) {
    if (IntervalAnalysis.of(element.subscript()).isEmpty()) {
      return state -> CompiledExpr.exactly(element, state);
    }
    CompiledExpr subscript = compile(element.subscript());
    Interval subscripts =
        new Interval(element.first(), element.first() + element.elements().size() - 1);
    return state -> {
      long index = subscript.evaluate(state);
      Expr chosen =
          subscripts.contains(index)
              ? element.elements().get((int) (index - element.first()))
              : element;
      return chosen instanceof Expr.Variable variable
          ? state[variable.slot()]
          : CompiledExpr.exactly(chosen, state);
    };
  }

  private static CompiledExpr generate(Expr expr) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, CLASS, null, OBJECT, new String[] {COMPILED});
    writer.visitField(Opcodes.ACC_FINAL, "callees", CALLEES, null, null);
    writeConstructor(writer);
    Bytecode body =
        new Bytecode(writer.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", EVALUATE, null, null));
    body.push(expr);
    body.code.visitInsn(Opcodes.LRETURN);
    body.code.visitMaxs(0, 0);
    try {
      Class<?> hidden =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      Object callees = body.callees.toArray(CompiledExpr[]::new);
      return (CompiledExpr)
          hidden.getDeclaredConstructor(CompiledExpr[].class).newInstance(callees);
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("generated code was refused", impossible);
    }
  }

  private static void writeConstructor(ClassWriter writer) {
    MethodVisitor code = writer.visitMethod(0, "<init>", "(" + CALLEES + ")V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitFieldInsn(Opcodes.PUTFIELD, CLASS, "callees", CALLEES);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  /** Emits code that leaves the value of an integer expression on the stack. */
  private void push(Expr expr) {
    budget--;
    expr.accept(new Emitter()).run();
  }

  /** For each kind of expression, the action that emits its code. */
  private final class Emitter implements ExprVisitor<Runnable> {
    @Override
    public Runnable constant(Expr.Constant constant) {
      return () -> code.visitLdcInsn(constant.value().toWhole().orElseThrow());
    }

    @Override
    public Runnable undefined(Expr.Undefined undefined) {
      return () -> callOut(undefined);
    }

    @Override
    public Runnable variable(Expr.Variable variable) {
      return () -> {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitLdcInsn(variable.slot());
        code.visitInsn(Opcodes.LALOAD);
      };
    }

    @Override
    public Runnable element(Expr.Element element) {
      return () -> callOut(element);
    }

    @Override
    public Runnable sum(Expr.Sum sum) {
      return inline(sum, () -> fold(inChunks(sum.operands(), Expr.Sum::new), Opcodes.LADD));
    }

    @Override
    public Runnable product(Expr.Product product) {
      return inline(
          product, () -> fold(inChunks(product.operands(), Expr.Product::new), Opcodes.LMUL));
    }

    @Override
    public Runnable negation(Expr.Negation negation) {
      return inline(
          negation,
          () -> {
            push(negation.operand());
            code.visitInsn(Opcodes.LNEG);
          });
    }

    @Override
    public Runnable reciprocal(Expr.Reciprocal reciprocal) {
      return () -> callOut(reciprocal);
    }

    @Override
    public Runnable call(Expr.Call call) {
      return () -> callOut(call);
    }

    @Override
    public Runnable not(Expr.Not not) {
      return inline(not, () -> pushTruth(not));
    }

    @Override
    public Runnable power(Expr.Power power) {
      return () -> callOut(power);
    }

    @Override
    public Runnable binary(Expr.Binary binary) {
      return () -> callOut(binary);
    }

    @Override
    public Runnable comparison(Expr.Comparison comparison) {
      return inline(comparison, () -> pushTruth(comparison));
    }

    @Override
    public Runnable junction(Expr.Junction junction) {
      return inline(junction, () -> pushTruth(junction));
    }

    @Override
    public Runnable variate(Expr.Variate variate) {
      return () -> callOut(variate);
    }

    /** Emits an expression in this method while the budget lasts, and as a call after that. */
    private Runnable inline(Expr expr, Runnable emit) {
      return budget < 0 ? () -> callOut(expr) : emit;
    }
  }

  private void fold(List<Expr> operands, int instruction) {
    push(operands.get(0));
    for (Expr operand : operands.subList(1, operands.size())) {
      push(operand);
      code.visitInsn(instruction);
    }
  }

  private void pushTruth(Expr condition) {
    Label fails = new Label();
    Label done = new Label();
    jumpIf(condition, false, fails);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitJumpInsn(Opcodes.GOTO, done);
    code.visitLabel(fails);
    code.visitInsn(Opcodes.LCONST_0);
    code.visitLabel(done);
  }

  /**
   * Emits code that jumps if a condition has the given truth value, and otherwise falls through.
   */
  private void jumpIf(Expr written, boolean truth, Label target) {
    Expr condition = IntegerComparison.of(written);
    boolean fits = budget-- >= 0;
    if (fits && condition instanceof Expr.Not not) {
      jumpIf(not.operand(), !truth, target);
    } else if (fits && condition instanceof Expr.Junction junction) {
      jumpOnJunction(junction, truth, target);
    } else if (fits
        && condition instanceof Expr.Comparison comparison
        && hasIntegerSides(comparison)) {
      push(comparison.left());
      push(comparison.right());
      code.visitInsn(Opcodes.LCMP);
      code.visitJumpInsn(jumpFor(comparison.relation(), truth), target);
    } else {
      callOut(condition);
      code.visitInsn(Opcodes.L2I);
      code.visitJumpInsn(truth ? Opcodes.IFNE : Opcodes.IFEQ, target);
    }
  }

  private void jumpOnJunction(Expr.Junction junction, boolean truth, Label target) {
    boolean decisive = junction.connective().decisive();
    Label decided = truth == decisive ? target : new Label();
    for (Expr operand :
        inChunks(junction.operands(), it -> new Expr.Junction(junction.connective(), it))) {
      jumpIf(operand, decisive, decided);
    }
    if (truth != decisive) {
      code.visitJumpInsn(Opcodes.GOTO, target);
      code.visitLabel(decided);
    }
  }

  private static int jumpFor(Relation relation, boolean truth) {
    return switch (relation) {
      case EQUAL -> truth ? Opcodes.IFEQ : Opcodes.IFNE;
      case UNEQUAL -> truth ? Opcodes.IFNE : Opcodes.IFEQ;
      case LESS -> truth ? Opcodes.IFLT : Opcodes.IFGE;
      case AT_MOST -> truth ? Opcodes.IFLE : Opcodes.IFGT;
      case GREATER -> truth ? Opcodes.IFGT : Opcodes.IFLE;
      case AT_LEAST -> truth ? Opcodes.IFGE : Opcodes.IFLT;
    };
  }

  /** Groups the operands into nested chunks, until there are few enough for one method. */
  private static List<Expr> inChunks(List<Expr> operands, Function<List<Expr>, Expr> join) {
    if (operands.size() <= MAX_OPERANDS) {
      return operands;
    }
    List<Expr> chunks = new ArrayList<>();
    for (int from = 0; from < operands.size(); from += MAX_OPERANDS) {
      chunks.add(
          join.apply(operands.subList(from, Math.min(from + MAX_OPERANDS, operands.size()))));
    }
    return inChunks(chunks, join);
  }

  private void callOut(Expr part) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, CLASS, "callees", CALLEES);
    code.visitLdcInsn(callees.size());
    code.visitInsn(Opcodes.AALOAD);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, COMPILED, "evaluate", EVALUATE, true);
    callees.add(compile(part));
  }
}
