package org.relmodel.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.cli.terminal.Terminal;

/**
 * Runs the usual commands with their output discarded, so that the launcher can record which
 * classes to archive.
 */
public final class ClassArchiveWarmup {
  private static final String MODEL =
      """
      INPUT K; SPACE = (A: ARRAY[1..2] OF 0..K); START = (2 OF 0);
      DEATHIF A[1] = K AND A[2] > K/2; DEATHIF A[1] + A[2] > K;
      FOR I IN [1..2]
        TRANTO A[I]++ BY (K-A[I])*1E-2;
         IF A[I] > 0 THEN TRANTO A[I] = A[I]-1 BY 2; ENDIF;
      ENDFOR;
      """;

  private static final String STAGES =
      """
      DETECTION d
        DETECTOR a DETECT = FLAT(0.5, 2); ENDDETECTOR;
        DETECTOR b DETECT = DECAY(0.5, 2, 1); PERIOD = 4; ENDDETECTOR;
        DETECTOR c PERIOD = 6; ENDDETECTOR;
      ENDDETECTION;
      FAULTTYPE t DETECT = 9; ENDFAULTTYPE;
      STAGE a MODULES = 3; FAULT t BY 1E-3; ENDSTAGE;
      STAGE b: STANDBY RATE = 1E-3; SPARES = 1; COVERAGE = COVERED(d, 1); ENDSTAGE;
      CRITICAL a;
      """;

  private static final String NETWORK =
      """
      LINK a = 1;
      UNITTYPE t
         OUTPUTS y; MEMORY m = 0; FAULT f OCCURS EXPONENTIAL(1) LASTS UNIFORM(0, 1);
      BEHAVIOR
         IF f = 0 THEN y = 1; ELSE y = 0; m = m + 1; ENDIF;
      ENDUNITTYPE;
      UNIT u: t (y = a AFTER 0.5);
      DEATHIF a = 0;
      """;

  private static final String SURE = "L = 1 TO 2 BY 1; 1,2 = L; 2,3 = L; 2,1 = <1E-3, 1E-3>;";

  private static final List<String> COMMANDS =
      List.of(
          "solve --set K=3",
          "solve --set K=3 --method accelerated --csv",
          "solve --set K=160 --time 1E4 --method krylov --json",
          "solve --set K=160 --time 1E4 --no-reduce",
          "solve --set K=3 --no-reduce --mttf --json",
          "solve --set K=30 --time 1E6 --method white --json",
          "simulate --set K=3 --missions 100 --method importance",
          "stats --set K=3",
          "export --set K=3 --to sure");

  private ClassArchiveWarmup() {}

  public static void main(String[] arguments) throws IOException {
    Main.prepare();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal silent =
        new Terminal(
            new BufferedReader(Reader.nullReader()), nowhere, nowhere, Path.of(""), false, false);
    Path model = Files.writeString(Files.createTempFile("relmodel", ".ast"), MODEL);
    try {
      for (String command : COMMANDS) {
        Relmodel.run(
            silent,
            Stream.concat(Arrays.stream(command.split(" ")), Stream.of(model.toString()))
                .toArray(String[]::new));
      }
      for (String other : List.of(STAGES, SURE)) {
        Relmodel.run(silent, "solve", Files.writeString(model, other).toString(), "--json");
      }
      Relmodel.run(
          silent, "simulate", Files.writeString(model, NETWORK).toString(), "--missions", "100");
    } finally {
      Files.delete(model);
    }
  }
}
