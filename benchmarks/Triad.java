import java.util.SplittableRandom;

/** The baseline of the simulation benchmark: voted-triad.rel as a plain loop. */
final class Triad {
  private static final double RATE = 1e-3;
  private static final double VOTER_DELAY = 0.01;
  private static final double MISSION_TIME = 300;

  private Triad() {}

  public static void main(String[] arguments) {
    long missions = Long.parseLong(arguments[0]);
    SplittableRandom random = new SplittableRandom(1);
    long failures = 0;
    for (long mission = 0; mission < missions; mission++) {
      double one = -Math.log(random.nextDouble()) / RATE;
      double two = -Math.log(random.nextDouble()) / RATE;
      double three = -Math.log(random.nextDouble()) / RATE;
      double second = Math.max(Math.min(one, two), Math.min(Math.max(one, two), three));
      failures += second + VOTER_DELAY <= MISSION_TIME ? 1 : 0;
    }
    System.out.println((double) failures / missions);
  }
}
