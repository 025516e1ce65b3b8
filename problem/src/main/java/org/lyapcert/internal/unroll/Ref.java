package org.lyapcert.internal.unroll;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Statement;

/** What certificates call a quantity: its name or label, and its step unless it is fixed. */
public record Ref(String label, @Nullable Step step) {
  private static final Pattern STEPPED =
      Pattern.compile(
          "([^\\[]*)\\[(?:(k)([+-][1-9][0-9]{0,3})?|(0|[1-9][0-9]{0,3}))((?::(?:0|[1-9][0-9]?)){0,12})\\]");

  public static Ref of(String label, Expr expr, Step step) {
    Step known = step.knowing(expr.choices(step.offset()));
    return new Ref(
        label, expr.moves() ? known : known.path().isEmpty() ? null : Step.ZERO.then(known.path()));
  }

  /** The name of an assumption at a step. */
  static Ref of(String label, Statement statement, Step step) {
    List<Expr> written = statement.expressions();
    Step known =
        step.knowing(written.stream().mapToInt(e -> e.choices(step.offset())).max().orElse(0));
    return new Ref(
        label, written.stream().anyMatch(Expr::moves) || !known.path().isEmpty() ? known : null);
  }

  public static Ref parse(String text) {
    Matcher match = STEPPED.matcher(text);
    if (!match.matches()) return new Ref(text, null);
    boolean relative = match.group(2) != null;
    String offset = match.group(relative ? 3 : 4);
    return new Ref(
        match.group(1),
        new Step(
            relative,
            offset == null ? 0 : Integer.parseInt(offset),
            match.group(5).isEmpty()
                ? List.of()
                : Arrays.stream(match.group(5).substring(1).split(":", -1))
                    .map(Integer::valueOf)
                    .toList()));
  }

  public boolean isRelative() {
    return step != null && step.relative();
  }

  /** The same quantity when k is the given step. */
  public Ref at(Step k) {
    return step != null && step.relative()
        ? new Ref(label, k.plus(step.offset()).then(step.path()))
        : this;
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
