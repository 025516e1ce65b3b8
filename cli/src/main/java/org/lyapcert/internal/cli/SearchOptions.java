package org.lyapcert.internal.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.syntax.Lexer;
import picocli.CommandLine.Option;

/** The flags of every command that searches. */
final class SearchOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Replace a `let`, or pin a `param`. The value is exact: 0.1, 2/11, sqrt(2), [1, 2].")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--lift",
      paramLabel = "N",
      description = "Let V use the oracle outputs of N steps (default: the file's, or 1).")
  private @Nullable Integer lift;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "How near the best provable value to come; relative for `maximize` (default: 1e-6).")
  private String tolerance = "1e-6";

  @Option(
      names = "--tight",
      description =
          "Work harder to find the best value exactly. For a rate, also raise the lift, unless one is given.")
  private boolean tight;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop after this long, with the best result so far. Also 90s, 5m or 1h.")
  private @Nullable String timeout;

  /** Reads NAME=VALUE; the value may hold commas, as a list does. */
  static Map<String, String> settings(List<String> settings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : settings) {
      int sign = setting.indexOf('=');
      if (sign <= 0)
        throw new UserError("--set " + setting + ": write NAME=VALUE, as in --set L=100");
      values.put(
          Lexer.standardName(setting.substring(0, sign).strip()),
          setting.substring(sign + 1).strip());
    }
    return values;
  }

  Search search(Session session) {
    if (lift != null && (lift < 0 || lift > Limits.LIFT))
      throw new UserError(
          "--lift " + lift + ": the lift must be from 0 to the limit of " + Limits.LIFT);
    return new Search(
        settings(settings),
        Options.defaults().withLift(lift).withTolerance(tolerance()).withTight(tight),
        timeout == null ? Search.UNLIMITED : limit(timeout),
        session.err::println);
  }

  private Rational tolerance() {
    if (Search.number("--tolerance", tolerance, new NumberField()) instanceof Rational r
        && r.compare(Rational.of(10).pow(-40)) >= 0
        && r.compare(Rational.of(1, 10)) <= 0) return r;
    throw new UserError("--tolerance " + tolerance + ": the tolerance must be from 1e-40 to 0.1");
  }

  static Duration limit(String timeout) {
    Matcher time = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)(ms|s|m|h)?").matcher(timeout);
    if (!time.matches())
      throw new UserError("--timeout " + timeout + ": give a number of seconds, or 90s, 5m or 1h");
    long unit =
        Map.of("ms", 1L, "m", 60_000L, "h", 3_600_000L)
            .getOrDefault(String.valueOf(time.group(2)), 1000L);
    return Duration.ofMillis((long) (Double.parseDouble(time.group(1)) * unit));
  }
}
