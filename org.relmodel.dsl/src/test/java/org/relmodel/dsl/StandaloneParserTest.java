package org.relmodel.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.scoping.Symbols;

class StandaloneParserTest {
  private static final Injector INJECTOR =
      new RelmodelStandaloneSetup().createInjectorAndDoEMFRegistration();

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      return files.filter(it -> !it.toString().endsWith(".mod")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aTextWithOrWithoutAGapHasTheTreeAndLinksOfAResource(Path example) throws IOException {
    String whole = Files.readString(example);
    Random random = new Random(1);
    StandaloneParser parser = new StandaloneParser();
    for (int trial = 0; trial < 15; trial++) {
      int gap = random.nextInt(whole.length() - trial);
      String text = whole.substring(0, gap) + whole.substring(gap + trial);

      assertThat(describe(parser.read(text))).isEqualTo(describe(loaded(text)));
    }
  }

  private static EObject loaded(String text) throws IOException {
    XtextResource resource = INJECTOR.getInstance(LazyLinkingResource.class);
    resource.setURI(URI.createURI("model.ast"));
    new ResourceSetImpl().getResources().add(resource);
    resource.load(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        Map.of(XtextResource.OPTION_ENCODING, UTF_8.name()));
    EcoreUtil2.resolveLazyCrossReferences(resource, () -> false);
    return resource.getContents().get(0);
  }

  private static List<String> describe(EObject root) {
    return Streams.stream(root.eAllContents())
        .map(
            it ->
                it.eClass().getName()
                    + it.eContainingFeature().getName()
                    + it.eClass().getEAllAttributes().stream().map(it::eGet).toList()
                    + (it instanceof Reference reference ? target(reference) : ""))
        .toList();
  }

  private static String target(Reference reference) {
    return Symbols.target(reference)
        .map(
            it ->
                NodeModelUtils.getNode(it) == null
                    ? it.getName()
                    : "at " + NodeModelUtils.getNode(it).getOffset())
        .orElse("nothing");
  }
}
