package org.relmodel.cli.terminal;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.relmodel.engine.RunContext;

/** What to do about a heap that was too small. */
public final class MemoryAdvice {
  private static final long MEGABYTE = 1 << 20;

  /** The rest of the machine's memory is left to the system, and to Java's own needs. */
  private static final double MAX_SHARE = 0.9;

  /** A heap that is less than this many times as large would hardly help. */
  private static final double MIN_GAIN = 1.5;

  private static final int GROWTH = 4;

  private MemoryAdvice() {}

  /** The end of a message, for this process. */
  public static String text() {
    long machine =
        ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : Long.MAX_VALUE;
    return text(RunContext.standard().memory(), machine);
  }

  /** For a heap and a machine of the given number of bytes. */
  public static String text(long heap, long machine) {
    long megabytes = (long) Math.min((double) GROWTH * heap, MAX_SHARE * machine) / MEGABYTE;
    if (megabytes * MEGABYTE < MIN_GAIN * heap) {
      return "; Java has most of this machine's memory already, so it takes a larger machine or a smaller model";
    }
    return "; allow more with RELMODEL_JAVA_OPTS=-Xmx%s, say"
        .formatted(megabytes < 8192 ? megabytes / 16 * 16 + "m" : megabytes / 1024 + "g");
  }
}
