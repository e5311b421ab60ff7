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
    // EMF would load the formats of every language, and all our output is in one.
    System.setProperty("java.locale.providers", "SPI");
    // Picocli would load converters for dates and databases, which no option has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Loading the grammar takes as long as parsing the options, so the two run in parallel.
    Tasks.thread("wiring", ModelReader::prepare).start();
  }
}
