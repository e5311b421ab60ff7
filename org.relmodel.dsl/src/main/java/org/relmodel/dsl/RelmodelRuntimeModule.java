package org.relmodel.dsl;

import com.google.inject.Singleton;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.IPartialParsingHelper;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.scoping.ModelScopeProvider;
import org.relmodel.dsl.syntax.ModelParser;

/** Puts this language's parser and scoping in place of Xtext's defaults. */
public class RelmodelRuntimeModule extends AbstractRelmodelRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return ModelParser.class;
  }

  /** None: whether a block is closed depends on the whole file. */
  @Override
  public @Nullable Class<? extends IPartialParsingHelper> bindIPartialParserHelper() {
    return null;
  }

  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return Serializer.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return ModelScopeProvider.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return VerbatimValues.class;
  }

  /** None: the compiler says why a name has no meaning, and Xtext's list is slow to grow. */
  public ILinkingDiagnosticMessageProvider bindILinkingDiagnosticMessageProvider() {
    return unresolved -> null;
  }

  /** Every token keeps its text: there are no escapes, and numbers are read exactly, later. */
  @Singleton
  public static class VerbatimValues extends AbstractDeclarativeValueConverterService {}
}
