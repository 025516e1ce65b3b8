package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.Rejection;

/** What the tests expect of the verifier. Their problems are written with `;` for a line end. */
final class Checks {
  private Checks() {}

  static String lines(String problem) {
    return problem.replace(';', '\n');
  }

  /** A combination from text such as "x[k] = 1, xs = -1". */
  static Map<String, String> terms(String text) {
    Map<String, String> terms = new LinkedHashMap<>();
    for (String term : text.isEmpty() ? new String[0] : text.split(", ", -1)) {
      String[] sides = term.split(" = ", -1);
      terms.put(sides[0], sides.length == 1 ? "1" : sides[1]);
    }
    return terms;
  }

  static Verified proved(Certificate certificate) {
    return accepted(Verified.Verdict.PROVED, certificate);
  }

  static Verified refuted(Certificate certificate) {
    return accepted(Verified.Verdict.REFUTED, certificate);
  }

  static Verified accepted(Verified.Verdict verdict, Certificate certificate) {
    Verified verified = Verifier.verify(certificate);
    assertEquals(verdict, verified.verdict());
    return verified;
  }

  static void rejected(String reason, Certificate certificate) {
    contains(
        assertThrows(Rejection.class, () -> Verifier.verify(certificate)).getMessage(), reason);
  }

  static void contains(String text, String part) {
    assertTrue(text.contains(part), () -> "expected `" + part + "` in: " + text);
  }
}
