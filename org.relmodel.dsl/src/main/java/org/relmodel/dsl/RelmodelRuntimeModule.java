package org.relmodel.dsl;

import com.google.inject.Singleton;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.IPartialParsingHelper;
import org.eclipse.xtext.parsetree.reconstr.IHiddenTokenHelper;
import org.eclipse.xtext.parsetree.reconstr.impl.DefaultHiddenTokenHelper;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.sequencer.ISemanticSequencer;
import org.eclipse.xtext.serializer.sequencer.ISyntacticSequencer;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.eclipse.xtext.validation.IResourceValidator;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.generator.RelmodelGenerator;
import org.relmodel.dsl.resource.ModelResource;
import org.relmodel.dsl.scoping.ModelScopeProvider;
import org.relmodel.dsl.serializer.ModelSerializer;
import org.relmodel.dsl.serializer.NameSerializer;
import org.relmodel.dsl.serializer.UnitBlocks;
import org.relmodel.dsl.syntax.ModelParser;
import org.relmodel.dsl.validation.ModelResourceValidator;

/** Puts this language's services in place of Xtext's defaults. */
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
    return ModelSerializer.class;
  }

  @Override
  public Class<? extends ISemanticSequencer> bindISemanticSequencer() {
    return UnitBlocks.Semantic.class;
  }

  @Override
  public Class<? extends ISyntacticSequencer> bindISyntacticSequencer() {
    return UnitBlocks.Syntactic.class;
  }

  public Class<? extends IHiddenTokenHelper> bindIHiddenTokenHelper() {
    return Comments.class;
  }

  public Class<? extends ICrossReferenceSerializer> bindICrossReferenceSerializer() {
    return NameSerializer.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return ModelResource.class;
  }

  public Class<? extends IResourceValidator> bindIResourceValidator() {
    return ModelResourceValidator.class;
  }

  public Class<? extends IGenerator2> bindIGenerator2() {
    return RelmodelGenerator.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return ModelScopeProvider.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return VerbatimValues.class;
  }

  /**
   * None: the compiler reports unresolved names itself, and adding to Xtext's list of errors is
   * slow.
   */
  public ILinkingDiagnosticMessageProvider bindILinkingDiagnosticMessageProvider() {
    return unresolved -> null;
  }

  /** Every token keeps its text: there are no escapes, and numbers are read exactly, later. */
  @Singleton
  public static class VerbatimValues extends AbstractDeclarativeValueConverterService {
    /** Most keywords may be names too, which Xtext's converter would refuse. */
    @Override
    public String toString(Object value, String rule) {
      return value.toString();
    }
  }

  /** Xtext knows comments only by the names that its own terminals have, and would drop ours. */
  public static class Comments extends DefaultHiddenTokenHelper {
    @Override
    public boolean isComment(AbstractRule rule) {
      return rule != null && rule.getName().equals("COMMENT");
    }
  }
}
