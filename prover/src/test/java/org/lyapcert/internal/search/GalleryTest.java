package org.lyapcert.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

class GalleryTest {
  static List<String> known() {
    return Problems.example("known.tsv").lines().skip(1).toList();
  }

  @ParameterizedTest
  @MethodSource("known")
  void meetsItsKnownBoundWithACertificateThatStandsAlone(String row) {
    String[] cells = row.split("\t", -1);
    Outcome outcome =
        Problems.is(
            Outcome.Status.valueOf(cells[1].toUpperCase(Locale.ROOT)),
            Problems.prove(Problems.example(cells[0])));
    if (!cells[2].isEmpty()) Problems.between(cells[2], cells[3], outcome.upper());
    Verified again =
        Verifier.verify(
            CertificateReader.read(CertificateWriter.write(outcome.verified().certificate())));
    assertEquals(Theorem.text(outcome.verified()), Theorem.text(again));
  }

  @Test
  void everyExampleIsListed() throws IOException {
    try (Stream<Path> files = Files.walk(Problems.EXAMPLES)) {
      assertEquals(
          files
              .map(file -> Problems.EXAMPLES.relativize(file).toString().replace('\\', '/'))
              .filter(name -> name.endsWith(".lyap"))
              .sorted()
              .toList(),
          known().stream().map(row -> row.substring(0, row.indexOf('\t'))).sorted().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "triple-momentum.lyap",
        "primal-dual.lyap",
        "fista-n-steps.lyap",
        "theorems/admm-descent.lyap"
      })
  void theSameInputGivesTheSameBytes(String name) {
    Supplier<String> certificate =
        () ->
            CertificateWriter.write(
                Problems.prove(Problems.example(name)).verified().certificate());
    assertEquals(certificate.get(), certificate.get());
  }
}
