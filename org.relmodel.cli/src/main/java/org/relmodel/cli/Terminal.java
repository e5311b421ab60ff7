package org.relmodel.cli;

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
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.formats.sure.SureScript;

/**
 * All that a command knows of its surroundings, so that tests can supply their own.
 *
 * @param interactive whether a person is there to answer questions
 * @param showsProgress whether the error stream is a screen, on which a line can be redrawn
 */
record Terminal(
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    Path directory,
    boolean interactive,
    boolean showsProgress) {

  static Terminal system() {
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
  Optional<String> ask(String question) {
    err.print(question + " ");
    err.flush();
    try {
      return Optional.ofNullable(in.readLine()).map(String::strip);
    } catch (IOException failure) {
      throw UsageException.forFile("read", "the input", failure);
    }
  }

  Path resolve(String name) {
    return files().resolve(name);
  }

  /** A file to write, which must be none of those that were read. */
  OutputFile output(String name, String... inputs) {
    return new OutputFile(name, resolve(name), Arrays.stream(inputs).map(this::resolve).toList());
  }

  ParsedModel read(String name) {
    return parse(SourceText.decode(name, readBytes(name)));
  }

  static ParsedModel parse(SourceText source) {
    if (SureScript.recognizes(source)) {
      throw new UsageException(
          source.name()
              + " is a SURE file, which only solve, explain, report, compare, check and stats read");
    }
    return ModelReader.read(source);
  }

  /** A model of rules or stages, or a SURE file. */
  ModelFile open(String name) {
    return ModelFile.open(files(), name);
  }

  byte[] readBytes(String name) {
    return files().bytes(name, SureScript::recognizes);
  }

  private SourceFiles files() {
    return new SourceFiles(directory);
  }
}
