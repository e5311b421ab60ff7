package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;

/**
 * The simple paths that have the same start, the same events and the same cause as a given one.
 *
 * @param paths the given one first
 * @param isComplete false if there may be more than the limit allowed
 */
record Reorderings(List<SimplePath> paths, boolean isComplete) {
  /** How many transitions may be tried for each one that may be kept. */
  private static final int WORK_PER_STEP = 200;

  /**
   * Finds them by depth-first search, until they have about {@code maxSteps} transitions in all.
   */
  static Reorderings of(SimplePath path, NamedGraph named, Steps steps, int maxSteps) {
    Search search = new Search(path, named, steps, maxSteps);
    boolean isComplete = search.extend(path.start());
    return new Reorderings(List.copyOf(search.found), isComplete);
  }

  int stepCount() {
    return paths.size() * paths.get(0).transitions().size();
  }

  private static final class Search {
    final Set<SimplePath> found = new LinkedHashSet<>();

    /** For each event, how often it has yet to occur. */
    final Map<Integer, Integer> unused = new HashMap<>();

    private final SimplePath given;
    private final NamedGraph named;
    private final Steps steps;
    private final int maxPaths;
    private final List<Integer> taken = new ArrayList<>();
    private final BitSet visited = new BitSet();
    private long workLeft;

    Search(SimplePath given, NamedGraph named, Steps steps, int maxSteps) {
      this.given = given;
      this.named = named;
      this.steps = steps;
      maxPaths = Math.max(1, maxSteps / given.transitions().size());
      workLeft = (long) WORK_PER_STEP * Math.max(maxSteps, given.transitions().size());
      found.add(given);
      given.transitions().forEach(it -> unused.merge(steps.event(it), 1, Integer::sum));
    }

    /** Returns false once a limit is met. */
    boolean extend(int state) {
      visited.set(state);
      for (List<Integer> step : steps.from(state)) {
        if (--workLeft < 0 || !take(state, step.get(0))) {
          return false;
        }
      }
      visited.clear(state);
      return true;
    }

    private boolean take(int state, int transition) {
      Graph graph = named.graph();
      int event = steps.event(transition);
      if (unused.getOrDefault(event, 0) == 0
          || graph.timing(graph.rateIndex(transition)).isZero()) {
        return true;
      }
      unused.merge(event, -1, Integer::sum);
      taken.add(transition);
      Optional<Cause> end = named.end(state, transition);
      boolean goesOn =
          taken.size() == given.transitions().size()
              ? !end.equals(Optional.of(given.cause())) || keep()
              : end.isPresent()
                  || visited.get(graph.target(transition))
                  || extend(graph.target(transition));
      taken.remove(taken.size() - 1);
      unused.merge(event, 1, Integer::sum);
      return goesOn;
    }

    private boolean keep() {
      SimplePath path = new SimplePath(given.start(), List.copyOf(taken), given.cause());
      if (found.size() == maxPaths && !found.contains(path)) {
        return false;
      }
      found.add(path);
      return true;
    }
  }
}
