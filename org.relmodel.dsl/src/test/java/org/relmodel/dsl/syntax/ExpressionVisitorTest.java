package org.relmodel.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.junit.jupiter.api.Test;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Expression;

class ExpressionVisitorTest {
  @Test
  void everyKindOfExpressionReachesAMethodOfItsOwn() {
    InvocationHandler namesTheParameter =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.getParameterTypes()[0].getSimpleName();
    ExpressionVisitor<?> visitor =
        (ExpressionVisitor<?>)
            Proxy.newProxyInstance(
                ExpressionVisitor.class.getClassLoader(),
                new Class<?>[] {ExpressionVisitor.class},
                namesTheParameter);
    List<EClass> kinds =
        EcoreUtil2.typeSelect(AstPackage.eINSTANCE.getEClassifiers(), EClass.class).stream()
            .filter(it -> it.getEAllSuperTypes().contains(AstPackage.Literals.EXPRESSION))
            .toList();

    assertThat(kinds)
        .isNotEmpty()
        .allSatisfy(
            kind ->
                assertThat((String) visitor.visit((Expression) EcoreUtil.create(kind)))
                    .isEqualTo(kind.getName()));
  }
}
