package org.relmodel.cli;

import org.relmodel.cli.terminal.Terminal;
import org.relmodel.dsl.ModelReader;
import org.relmodel.engine.Tasks;

/** The entry point of the process. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    prepare();
    System.exit(Relmodel.run(Terminal.system(), arguments));
  }

  static void prepare() {
    // Guice would generate classes that pay off only in a server.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // Creating the language's injector takes as long as parsing the options, so the two run in
    // parallel.
    Tasks.thread("wiring", ModelReader::prepare).start();
  }
}
