package org.lyapcert.internal.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader takes one spelling of each thing, and names what it refuses. */
class CertificateJsonTest {
  private static final String VALID =
      """
      {"format": "lyapcert", "version": 2,
       "problem": ["claim 0 <= 0"], "set": {"α": "1"},
       "proof": {"value": "0", "lift": 1, "history": 0, "start": 0, "cases": []}}
      """;

  @Test
  void whatIsWrittenIsReadBack() {
    Certificate certificate = CertificateReader.read(VALID);
    assertEquals(
        Certificate.of(
            "claim 0 <= 0\r\n",
            Map.of("α", "1"),
            null,
            new Certificate.Proof("0", 1, 0, 0, List.of()),
            null),
        certificate);
    assertEquals(certificate, CertificateReader.read(CertificateWriter.write(certificate)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "\"lift\": 1 @ \"lift\": 1, \"lift\": 2 @ 3 @ Duplicate field 'lift'",
        "\"α\": \"1\" @ \"α\": \"1\", \"\\u03b1\": \"2\" @ 2 @ Duplicate field 'α'",
        "\"version\": 2 @ \"version\": 2, \"version\": 3 @ 1 @ Duplicate field 'version'",
        "\"lift\": 1 @ \"lift\": 1, \"theorem\": \"P = NP\" @ 3 @ unknown field `proof.theorem`",
        "\"set\" @ \"source\": \"\", \"set\" @ 3 @ unknown field `source`",
        "\"version\": 2 @ \"novelty\": [], \"version\": 3 @ 1 @ format version 3 is not known",
        "\"version\": 2 @ \"version\": 2.0 @ 1 @ format version 2.0",
        "\"version\": 2 @ \"version\": \"2\" @ 1 @ `version`",
        "\"version\": 2 @ \"version\": \"\\u001b[2J\" @ 1 @ version ?[2J",
        "\"version\": 2 @ \"edition\": 1 @ 1 @ not a certificate",
        "lyapcert @ other @ 1 @ not a certificate",
        "\"value\": \"0\" @ \"value\": 0.1 @ 3 @ `proof.value`",
        "\"value\": \"0\" @ \"value\": 0 @ 3 @ `proof.value`",
        "\"value\": \"0\" @ \"value\": true @ 3 @ `proof.value`",
        "\"value\": \"0\" @ \"value\": null @ 3 @ `proof.value` is missing or null",
        "\"lift\": 1 @ \"lift\": 1.5 @ 3 @ `proof.lift`",
        "\"lift\": 1 @ \"lift\": 4294967297 @ 3 @ `proof.lift`",
        "\"lift\": 1, @ '' @ 3 @ `proof.lift` is missing",
        "[] @ [null] @ 3 @ `proof.cases[0]`",
        "\"α\": \"1\" @ \"α\": null @ 2 @ `set.α`",
        "[]}} @ []}} {} @ 3 @ text follows",
        "[]}} @ [ @ 4 @ not valid JSON",
        "[] @ [] /* note */ @ 3 @ not valid JSON"
      })
  void aMistakeIsNamedWithItsLine(String written, String changed, int line, String cause) {
    assertTrue(VALID.contains(written));
    assertEquals(line, refusal(VALID.replace(written, changed), cause).line());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{}", "1"})
  void otherJsonIsNotACertificate(String text) {
    refusal(text, "not a certificate");
  }

  @Test
  void sizeAndNestingAreLimited() {
    refusal(VALID + " ".repeat(CertificateReader.MAX_BYTES), "32 MiB");
    refusal("{\"x\": " + "[".repeat(100_000), "maximum allowed (100");
    refusal("{\"x\": [" + "0,".repeat(4_000_000), "maximum allowed (4000000");
  }

  private static FormatException refusal(String text, String cause) {
    FormatException e = assertThrows(FormatException.class, () -> CertificateReader.read(text));
    assertTrue(e.getMessage().contains(cause), e.getMessage());
    return e;
  }

  @Test
  void theHeaderMayComeInAnyOrderAndAMistakeHasItsColumn() {
    assertEquals(
        CertificateReader.read(VALID),
        CertificateReader.read(
            VALID.replace(
                "\"format\": \"lyapcert\", \"version\": 2",
                "\"version\": 2, \"format\": \"lyapcert\"")));
    assertEquals(
        35, refusal(VALID.replace("\"version\": 2", "\"version\": 3"), "version 3").column());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "-Infinity",
        "// why\n 0",
        "/* why */ 0",
        "'0'",
        "+0",
        "00",
        ".5",
        "0,",
        "\"\t\"",
        "\"\\q\"",
        "#"
      })
  void aRefusalNamesNoSettingOfTheJsonLibrary(String value) {
    String message = refusal(VALID.replace("\"lift\": 1", "\"lift\": " + value), "").getMessage();
    assertFalse(message.matches("(?s).*(Feature|ALLOW_|enable|jackson).*"), message);
  }
}
