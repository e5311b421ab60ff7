package org.relmodel.dsl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.validation.Preflight;

/** The language through the interfaces of Xtext and EMF alone. */
class StandardInterfacesTest {
  private static final Injector INJECTOR =
      new RelmodelStandaloneSetup().createInjectorAndDoEMFRegistration();

  private static final String PAIR =
      """
      WEAR = 2E-5;   (* per hour *)
      SPACE = (UP: 0..2);
      START = (2);
      DEATHIF UP = 0;
      TRANTO UP-- BY UP*wear;
      """;

  @TempDir Path folder;

  private XtextResource load(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("my pair.rel"), bytes);
    return (XtextResource)
        new ResourceSetImpl().getResource(URI.createFileURI(file.toString()), true);
  }

  private XtextResource load(String text) throws IOException {
    return load(text.getBytes(UTF_8));
  }

  private static List<Issue> issues(Resource resource) {
    return INJECTOR
        .getInstance(IResourceValidator.class)
        .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl);
  }

  private static List<CharSequence> generated(Resource resource) {
    InMemoryFileSystemAccess files = new InMemoryFileSystemAccess();
    INJECTOR.getInstance(IGenerator2.class).doGenerate(resource, files, new GeneratorContext());
    assertThat(files.getTextFiles().keySet()).singleElement().asString().endsWith("my pair.mod");
    return List.copyOf(files.getTextFiles().values());
  }

  @Test
  void loadsAFileAsPeopleSaveIt() throws IOException {
    XtextResource resource = load(PAIR.replace("2E-5", "2E−5").getBytes(UTF_16));

    assertThat(resource.getErrors()).isEmpty();
    assertThat(issues(resource)).isEmpty();
    assertThat(generated(resource).get(0)).contains("WEAR = 2E-5;", "2*WEAR");
  }

  @Test
  void aResourceListsItsMistakesOfSyntaxAndLinking() throws IOException {
    XtextResource resource = load(PAIR.replace("UP = 0", "UP =").replace("wear", "tear"));

    assertThat(resource.getErrors()).extracting(Resource.Diagnostic::getLine).containsExactly(4, 5);
    assertThat(resource.getErrors().get(1).getColumn()).isEqualTo(19);
    assertThat(issues(resource).get(1).getData()).containsExactly("WEAR");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "%PDF-1.7",
        "$ TRANTO N-- BY L;",
        "$ DEATHIFF N = 1; IF N = 2 THEN TRANTO N-- BY (;",
        "A = -2**2;¶A = 3;¶SPACE = (N: 0..3); START = (7);",
        "C_OPTION X = 1; STAGE a ENDSTAGE"
      })
  void validationGivesWhatCheckingDoes(String text) throws IOException {
    List<Diagnostic> checked = Preflight.check(Models.compile(text));
    XtextResource resource = load(Models.parse(text).source().text());

    assertThat(issues(resource))
        .extracting(Issue::getCode, Issue::getOffset, Issue::getMessage)
        .containsExactlyElementsOf(
            checked.stream()
                .map(it -> tuple(it.code().name(), it.span().offset(), it.message()))
                .toList());
    assertThat(Diagnostician.INSTANCE.validate(resource.getContents().get(0)).getChildren())
        .hasSameSizeAs(checked);
  }

  @Test
  void followsAnEditOfTheText() throws IOException {
    XtextResource resource = load(PAIR);

    resource.update(PAIR.indexOf("(2)") + 1, 1, "5");
    assertThat(issues(resource)).extracting(Issue::getLineNumber).containsExactly(3);
    resource.reparse(PAIR);
    assertThat(issues(resource)).isEmpty();
  }

  @Test
  void followsAnEditOfTheTreeAndKeepsTheCommentsWhenItSaves() throws IOException {
    XtextResource resource = load(PAIR);
    EObject root = resource.getContents().get(0);
    Definition wear = EcoreUtil2.eAllOfType(root, Definition.class).get(0);

    wear.setName("AGEING");
    ((Literal) wear.getValue()).setText("3E-5");
    resource.save(null);

    assertThat(folder.resolve("my pair.rel"))
        .hasContent(PAIR.replaceAll("(?i)wear", "AGEING").replace("2E-5", "3E-5"));
    assertThat(generated(resource).get(0)).contains("AGEING = 3E-5;");
    wear.setName("UP");
    assertThat(issues(resource)).extracting(Issue::getCode).contains("DUPLICATE");
  }

  @Test
  void theGeneratorSaysWhyAModelHasNoSureFile() throws IOException {
    XtextResource resource = load("STAGE a FAULT BY WEIBULL(1, 2); ENDSTAGE");

    assertThatThrownBy(() -> generated(resource)).hasMessageContainingAll("line 1", "SURE");
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      return files.filter(it -> !it.toString().endsWith(".mod")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aTreeWithNoTextSerializesToTheSameTree(Path example) throws IOException {
    EObject original = load(Files.readString(example)).getContents().get(0);
    Resource copy = new ResourceSetImpl().createResource(URI.createURI("copy.ast"));
    copy.getContents().add(EcoreUtil.copy(original));

    String text = INJECTOR.getInstance(ISerializer.class).serialize(copy.getContents().get(0));

    assertThat(issues(copy)).isEmpty();
    assertThat(text.lines()).hasSizeGreaterThan(5);
    assertThat(EcoreUtil.equals(load(text).getContents().get(0), original)).as(text).isTrue();
  }
}
