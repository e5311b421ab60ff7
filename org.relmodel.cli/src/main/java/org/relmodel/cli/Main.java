package org.relmodel.cli;

/** The entry point of the process. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(Relmodel.run(Terminal.system(), arguments));
  }
}
