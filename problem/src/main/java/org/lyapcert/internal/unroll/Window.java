package org.lyapcert.internal.unroll;

import org.lyapcert.internal.problem.Goal;

/**
 * The steps that one identity may speak of.
 *
 * @param now k, or the fixed step that the identity is about
 * @param from the least value of k, or of a fixed step at which the potential is written
 * @param history how many earlier steps are run; at most {@code from} when {@code now} is k
 * @param lift how many later steps are run
 * @param ahead how far past {@code now} the goal and the potential are written
 */
public record Window(Step now, int from, int history, int lift, int ahead) {
  /** The window of a goal about fixed steps: only those that it names are run. */
  public static final Window FIXED = new Window(Step.ZERO, 0, 0, -1, 0);

  public Window {
    if (now.relative() && history > from)
      throw new IllegalArgumentException("a window cannot start before step 0");
  }

  /** The steps that a counterexample must give, when it is about one step of a goal. */
  public static Window ofExample(Goal goal, int step) {
    // The potential is a hint for the proof, so it is not written; a claim runs only what it needs.
    return !goal.moves()
        ? FIXED
        : new Window(Step.ZERO.plus(step), step + 1, 0, goal.kind() == Goal.Kind.CLAIM ? -1 : 0, 0);
  }

  public Step first() {
    return now.relative() ? now.plus(-history) : Step.ZERO;
  }

  /** The least step number that a step of this window can have. */
  int least(Step step) {
    return step.relative() ? from + step.offset() : step.offset();
  }
}
