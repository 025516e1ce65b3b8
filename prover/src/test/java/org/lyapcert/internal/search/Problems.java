package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Parser;

/** Problems for tests, in which a semicolon stands for a line end. */
final class Problems {
  static final Path EXAMPLES = Path.of("..", "examples");
  static final String DESCENT = "state x; step; next x = x - a*grad f(x); end;";

  private Problems() {}

  static String example(String name) {
    try {
      return Files.readString(EXAMPLES.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The settings are pairs such as L=10. */
  static Problem parse(String text, String... settings) {
    String source = text.contains("\n") ? text : text.replace(';', '\n');
    return Parser.parse(
        source,
        Arrays.stream(settings)
            .map(s -> s.split("=", 2))
            .collect(Collectors.toMap(s -> s[0], s -> s[1])));
  }

  static Outcome prove(String text, String... settings) {
    return Prover.prove(parse(text, settings), Options.defaults());
  }

  static Scalar number(String text) {
    return Parser.constant(text, new NumberField());
  }

  static Outcome is(Outcome.Status status, Outcome outcome) {
    assertEquals(status, outcome.status(), outcome.note());
    return outcome;
  }

  static void between(String low, String high, Scalar value) {
    assertTrue(
        value.compare(number(low)) >= 0 && value.compare(number(high)) <= 0,
        value + " is outside [" + low + ", " + high + "]");
  }
}
