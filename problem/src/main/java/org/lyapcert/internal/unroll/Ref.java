package org.lyapcert.internal.unroll;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;

/** What certificates call a quantity: its name or label, and its step unless it is fixed. */
public record Ref(String label, @Nullable Step step) {
  private static final Pattern STEPPED =
      Pattern.compile("([^\\[]*)\\[(?:(k)([+-][1-9][0-9]{0,3})?|(0|[1-9][0-9]{0,3}))\\]");

  public static Ref of(String label, Expr expr, Step step) {
    return new Ref(label, expr.moves() ? step : null);
  }

  public static Ref parse(String text) {
    Matcher match = STEPPED.matcher(text);
    if (!match.matches()) return new Ref(text, null);
    boolean relative = match.group(2) != null;
    String offset = match.group(relative ? 3 : 4);
    return new Ref(
        match.group(1), new Step(relative, offset == null ? 0 : Integer.parseInt(offset)));
  }

  public boolean isRelative() {
    return step != null && step.relative();
  }

  /** The same quantity when k is the given step. */
  public Ref at(Step k) {
    return step != null && step.relative() ? new Ref(label, k.plus(step.offset())) : this;
  }

  /** A part of the same quantity, such as the point of a call. */
  public Ref part(String suffix) {
    return new Ref(label + "." + suffix, step);
  }

  /** One block of a quantity that may have several. */
  public Ref block(int index, int count) {
    return count == 1 ? this : part(String.valueOf(index + 1));
  }

  @Override
  public String toString() {
    return step == null ? label : label + "[" + step + "]";
  }
}
