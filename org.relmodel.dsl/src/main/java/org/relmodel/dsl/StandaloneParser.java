package org.relmodel.dsl;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.UnorderedGroupHelper;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.parser.antlr.RelmodelAntlrTokenFileProvider;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.services.RelmodelGrammarAccess;
import org.relmodel.dsl.syntax.ModelParser;

/**
 * The language's parser, wired without Guice and used without a resource. Creating Xtext's injector
 * would take a third of a short run. The tree and its links are the same as those of a resource.
 */
final class StandaloneParser extends ModelParser {
  StandaloneParser() {
    EPackage.Registry.INSTANCE.putIfAbsent(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
    EPackage.Registry.INSTANCE.putIfAbsent(AstPackage.eNS_URI, AstPackage.eINSTANCE);
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
    RelmodelGrammarAccess grammar =
        new RelmodelGrammarAccess(
            new GrammarProvider("org.relmodel.dsl.Relmodel", XtextResourceSet::new));
    AntlrTokenDefProvider tokens = new AntlrTokenDefProvider();
    tokens.setAntlrTokenFileProvider(new RelmodelAntlrTokenFileProvider());
    UnorderedGroupHelper.Collector groups = new UnorderedGroupHelper.Collector(grammar);
    setGrammarAccess(grammar);
    setTokenDefProvider(tokens);
    setUnorderedGroupHelper(() -> new UnorderedGroupHelper(groups));
    setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
    setElementFactory(new VerbatimFactory());
  }

  @Override
  protected NodeModelBuilder createNodeModelBuilder() {
    return new NodeModelBuilder();
  }

  /** The tree of a text, in which each name that can be resolved is linked. */
  Model read(String text) {
    Model root = (Model) parse(new StringReader(text)).getRootASTElement();
    List<Reference> references = new ArrayList<>();
    root.eAllContents()
        .forEachRemaining(
            element -> {
              if (element instanceof Reference reference) {
                references.add(reference);
              }
            });
    Symbols symbols = Symbols.of(root);
    for (Reference reference : references) {
      int offset = NodeModelUtils.getNode(reference).getOffset();
      for (INode name :
          NodeModelUtils.findNodesForFeature(reference, AstPackage.Literals.REFERENCE__SYMBOL)) {
        symbols.find(NodeModelUtils.getTokenText(name), offset).ifPresent(reference::setSymbol);
      }
    }
    return root;
  }

  /** Every token keeps its text, as with {@link RelmodelRuntimeModule.VerbatimValues}. */
  private static final class VerbatimFactory implements IAstFactory {
    @Override
    public EObject create(EClassifier type) {
      return EcoreUtil.create((EClass) type);
    }

    @Override
    public void set(EObject owner, String name, @Nullable Object value, String rule, INode node) {
      owner.eSet(owner.eClass().getEStructuralFeature(name), verbatim(value));
    }

    @Override
    @SuppressWarnings("unchecked") // EMF gives every list as an Object.
    public void add(EObject owner, String name, @Nullable Object value, String rule, INode node) {
      EStructuralFeature feature = owner.eClass().getEStructuralFeature(name);
      Object element = verbatim(value);
      if (element != null) {
        ((InternalEList<Object>) owner.eGet(feature)).addUnique(element);
      }
    }

    private static @Nullable Object verbatim(@Nullable Object value) {
      if (value instanceof Token token) {
        return token.getText();
      }
      return value instanceof AntlrDatatypeRuleToken token ? token.getText() : value;
    }
  }
}
