package org.relmodel.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.dsl.model.RelmodelModel;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;

/**
 * A command's streams and working directory, so that tests can supply their own.
 *
 * @param interactive whether a person is there to answer questions
 * @param showsProgress whether the error stream is a screen, on which a line can be redrawn
 */
public record Terminal(
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    Path directory,
    boolean interactive,
    boolean showsProgress) {

  public static Terminal system() {
    return new Terminal(
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8),
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Path.of(""),
        // The launcher says so: Java 17 cannot tell once the output is redirected.
        Boolean.getBoolean("relmodel.interactive"),
        Boolean.getBoolean("relmodel.progress"));
  }

  /** Asks a question; empty if the input has ended. */
  public Optional<String> ask(String question) {
    err.print(question + " ");
    err.flush();
    try {
      return Optional.ofNullable(in.readLine()).map(String::strip);
    } catch (IOException failure) {
      throw UsageException.forFile("read", "the input", failure);
    }
  }

  public Path resolve(String name) {
    return files().resolve(name);
  }

  /** A file to write, which must be none of those that were read. */
  public OutputFile output(String name, String... inputs) {
    return new OutputFile(name, resolve(name), Arrays.stream(inputs).map(this::resolve).toList());
  }

  /** A model in any format. */
  public LoadedModel open(String name) {
    return StandardFormats.ALL.open(files(), name, RunContext.standard());
  }

  /** For a command that needs the text of our own language. */
  public RelmodelModel openOwn(String name) {
    return RelmodelModel.of(open(name));
  }

  public byte[] readBytes(String name) {
    return StandardFormats.ALL.read(files(), name);
  }

  private SourceFiles files() {
    return new SourceFiles(directory);
  }
}
