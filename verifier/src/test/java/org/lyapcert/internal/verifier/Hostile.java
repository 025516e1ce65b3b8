package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.terms;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lyapcert.internal.certificate.Certificate;

/** Certificates whose parts each keep to their limit, and which would still take hours. */
final class Hostile {
  private Hostile() {}

  static String join(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }

  static Map<String, Supplier<Certificate>> all() {
    Map<String, Supplier<Certificate>> all = new LinkedHashMap<>();
    all.put(
        "large gcds",
        () ->
            problem(
                join(
                    20_000,
                    ";",
                    i -> "let a" + i + " = (3^10000*3^10000 + " + i + ")/(7^10000 + 2)")));
    all.put(
        "large gcds in a certificate",
        () -> slack(join(20_000, " + ", i -> "0*((3^10000*3^10000 + " + i + ")/(7^10000 + 2))")));
    all.put(
        "small sums without end", () -> slack(join(50_000, " + ", i -> "0*(a + b + c + 1)^20")));
    all.put(
        "a quotient of 10^10 terms",
        () ->
            slack(
                join(10, "*", i -> "(a" + i + "^10 - 1)")
                    + "/("
                    + join(10, "*", i -> "(a" + i + " - 1)")
                    + ")"));
    all.put(
        "polynomial gcds",
        () ->
            slack(
                join(
                    20_000,
                    " + ",
                    i ->
                        "0*(((a + b + c + "
                            + i
                            + ")^9*(a - b*c)^4)/((a + 2*b + c)^9*(a - b*c)^4))")));
    all.put("many symbols", () -> slack(join(4_000, " + ", i -> "a" + i)));
    String roots =
        "(1 + sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17) + sqrt(19))";
    all.put(
        "eight roots",
        () -> slack(join(1_000, " + ", i -> "0*(1/(" + i + " + " + roots + "^20))")));
    all.put(
        "long decimals of roots",
        () -> problem(join(1_000, ";", i -> "let a" + i + " = approx(" + roots + "^9, 1000)")));
    all.put(
        "dense steps",
        () ->
            problem(
                "state x; point "
                    + join(400, ", ", i -> "p" + i)
                    + "; step; "
                    + join(
                        50, ";", i -> "assume |x + " + join(400, " + ", j -> "p" + j) + "|^2 <= 1")
                    + "; next x = x; end; assume at(200, |x|^2) <= 1"));
    all.put(
        "words in two maps",
        () -> problem("linear A, B; state x; step; next x = A(x) + B(x); end; y = at(200, x)"));
    all.put(
        "states read as numbers",
        () ->
            problem(
                "point b; state scalar "
                    + join(20_000, ", ", i -> "t" + i)
                    + ";"
                    + join(20_000, ";", i -> "y" + i + " = t" + i + "*b")));
    all.put(
        "argmins over one large expression",
        () ->
            problem(
                "point b; c = "
                    + join(100_000, " + ", i -> "b")
                    + ";"
                    + join(20_000, ";", i -> "y" + i + " = argmin u: |u - c|^2")));
    all.put(
        "suggestions",
        () ->
            problem(
                "point "
                    + join(8_000, ", ", i -> "p".repeat(190) + i)
                    + "; y = "
                    + "q".repeat(200)));
    all.put(
        "all pairs of samples",
        () ->
            new Sketch()
                .about(
                    "function f: Convex; point b;"
                        + join(20_000, ";", i -> "g" + i + " = subgrad f(b)")
                        + "; claim 1 <= 0"));
    all.put(
        "long integer squares",
        () -> {
          Draft draft = Draft.of("claim");
          for (int i = 0; i < 2_000; i++) draft.square("0", "b");
          return draft
              .square(
                  new Certificate.Weighted("1", terms(join(2_000, ", ", i -> i + " = 7^10000"))))
              .about("point b; claim 0 <= 0");
        });
    all.put(
        "many windows",
        () -> {
          Draft draft = new Draft().windows(10, 0, 200);
          for (int i = 0; i < 200; i++) draft.identity("claim at " + i);
          return draft.about(
              "state x; step; "
                  + join(2_000, ";", i -> "y" + i + " = x")
                  + "; next x = x; end; claim k <= k");
        });
    return all;
  }

  static Certificate problem(String statements) {
    return Draft.of("claim").about(statements + "; claim 0 <= 0");
  }

  static Certificate slack(String number) {
    return Draft.of("claim").slack(number).about("claim 0 <= 0");
  }
}
