package org.relmodel.dsl.resource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;

/**
 * A model in a resource set. It is read as the command line reads it, in any of the usual
 * encodings, and compiled once. Its errors are the mistakes of syntax and the undefined names.
 */
public class ModelResource extends LazyLinkingResource {
  private static final Set<Code> OF_LINKING =
      EnumSet.of(Code.UNDEFINED_NAME, Code.UNDEFINED_BLOCK, Code.OPEN_RATE);

  private @Nullable CompiledModel loaded;
  private boolean isChanged;

  @Override
  protected void doLoad(InputStream in, @Nullable Map<?, ?> options) throws IOException {
    SourceText source =
        in instanceof LazyStringInputStream text
            ? new SourceText(name(), text.getString())
            : SourceText.decode(name(), in.readNBytes(SizeLimit.MODEL.bytes() + 1));
    Optional<org.relmodel.analysis.source.Diagnostic> refusal =
        ModelReader.refusal(source, RunContext.standard());
    super.doLoad(
        new LazyStringInputStream(refusal.isPresent() ? "" : source.plain(), UTF_8.name()),
        Map.of(OPTION_ENCODING, UTF_8.name()));
    ParsedModel parsed = ModelReader.linked(source, this);
    refusal.ifPresent(parsed.syntax()::abandon);
    loaded = ModelCompiler.compile(parsed, Settings.NONE, RunContext.standard());
    getErrors().clear();
    loaded.diagnostics().stream()
        .filter(it -> it.isError())
        .filter(it -> OF_LINKING.contains(it.code()) || parsed.syntax().diagnostics().contains(it))
        .forEach(it -> getErrors().add(new ResourceError(it, source, getURI())));
    setTrackingModification(true);
    isChanged = false;
  }

  /** The whole text is read again: whether a block is closed depends on all of it. */
  @Override
  public void update(int offset, int replacedLength, String text) {
    StringBuilder whole = new StringBuilder(requireNonNull(loaded).parsed().source().text());
    try {
      reparse(whole.replace(offset, offset + replacedLength, text).toString());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  protected void doUnload() {
    super.doUnload();
    loaded = null;
  }

  /**
   * The model as it is now, with no value for any INPUT. The compiler needs text, so a tree that
   * was built or changed in code is serialized first, and its places are those of that text.
   */
  public CompiledModel compiled() {
    if (loaded != null && matchesItsText()) {
      return loaded;
    }
    String text = getContents().isEmpty() ? "" : getSerializer().serialize(getContents().get(0));
    return ModelCompiler.compile(
        ModelReader.read(new SourceText(name(), text)), Settings.NONE, RunContext.standard());
  }

  /** Whether the tree is still the one that was loaded, so that offsets in its text hold. */
  public boolean matchesItsText() {
    return loaded != null && !isChanged;
  }

  /** Saving clears EMF's own flag, but the text that was loaded stays out of date. */
  @Override
  public void setModified(boolean isModified) {
    super.setModified(isModified);
    isChanged |= isModified;
  }

  private String name() {
    return Objects.toString(getURI() == null ? null : getURI().lastSegment(), "model.ast");
  }
}
