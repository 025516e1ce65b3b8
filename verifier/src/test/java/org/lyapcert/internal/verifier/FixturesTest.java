package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lyapcert.internal.verifier.Checks.accepted;
import static org.lyapcert.internal.verifier.Checks.contains;
import static org.lyapcert.internal.verifier.Checks.rejected;
import static org.lyapcert.internal.verifier.Draft.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.CertificateWriter;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.statement.Theorem;

/** Real certificates are valid as they stand, and invalid after any change that matters. */
class FixturesTest {
  private static final String ALL = "org.lyapcert.internal.verifier.Fixtures#all";
  private static final String PROOFS = "org.lyapcert.internal.verifier.Fixtures#proofs";

  @ParameterizedTest
  @MethodSource(ALL)
  void isValidAndIsWrittenBackByteForByte(String name) throws IOException {
    Certificate certificate = CertificateReader.read(Fixtures.text(name));
    Verified.Verdict verdict =
        Verified.Verdict.valueOf(name.substring(0, name.indexOf('-')).toUpperCase(Locale.ROOT));
    contains(
        Theorem.text(accepted(verdict, certificate)),
        name.startsWith("proved") ? "\nThen\n" : " is false:\n");
    assertEquals(Fixtures.text(name), CertificateWriter.write(certificate));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void theSchemaAndTheReaderAgree(String name) throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("../docs/certificate.schema.json")));
    ObjectNode tree = Fixtures.tree(name);
    assertEquals(List.of(), schema.validate(tree));
    List<JsonNode> records = new ArrayList<>(List.of(tree));
    for (String field :
        List.of(
            "cases",
            "identities",
            "slack",
            "rule",
            "strict",
            "kind",
            "left",
            "products",
            "distance",
            "metric")) tree.findParents(field).stream().limit(1).forEach(records::add);
    for (JsonNode record : records) {
      ((ObjectNode) record).put("note", "trust me");
      assertFalse(schema.validate(tree).isEmpty());
      contains(
          assertThrows(FormatException.class, () -> Fixtures.certificate(tree)).getMessage(),
          "unknown field");
      ((ObjectNode) record).remove("note");
    }
  }

  @ParameterizedTest
  @MethodSource(PROOFS)
  void aChangedMultiplierOrSignIsRejected(String name) throws IOException {
    ObjectNode tree = Fixtures.tree(name);
    List<JsonNode> weighted = new ArrayList<>(tree.findParents("weight"));
    assertFalse(weighted.isEmpty());
    Collections.shuffle(weighted, new Random(1));
    for (JsonNode node : weighted.subList(0, Math.min(4, weighted.size()))) {
      String weight = node.get("weight").asText();
      for (String changed : List.of("(" + weight + ")*(1 + 1/10^30)", "-(" + weight + ")")) {
        ((ObjectNode) node).put("weight", changed);
        rejected("identity `", Fixtures.certificate(tree));
      }
      ((ObjectNode) node).put("weight", weight);
    }
  }

  @ParameterizedTest
  @MethodSource(PROOFS)
  void aMissingOrRepeatedIdentityIsRejected(String name) throws IOException {
    ObjectNode tree = Fixtures.tree(name);
    ArrayNode identities = (ArrayNode) tree.at("/proof/cases/0/identities");
    for (int i = 0; i < identities.size(); i++) {
      JsonNode identity = identities.remove(i);
      rejected("`" + identity.get("name").asText() + "` is missing", Fixtures.certificate(tree));
      identities.insert(i, identity).add(identity);
      rejected("is repeated", Fixtures.certificate(tree));
      identities.remove(identities.size() - 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "proved-rate @ 81/121 @ 80/121 @ differ in the term",
        "proved-rate @ 2/(L + m) @ 2.001/(L + m) @ differ in the term",
        "proved-rate @ let L = 10 @ let L = 11 @ differ in the term",
        "proved-rate @ f: SmoothStronglyConvex(m, L) @ f: SmoothConvex(L) @ has no rule",
        "proved-rate @ f: SmoothStronglyConvex(m, L) @ f: SmoothStronglyConvex(0, L) @ differ in the term",
        "proved-rate @ x - alpha @ x + alpha @ differ in the term",
        "proved-rate @ \"set\": {} @ \"set\": {\"m\": \"1/2\"} @ differ in the term",
        "proved-rate @ \"9/11\" @ \"10/11\" @ does not follow the growth matrix",
        "proved-maximum @ \"value\": \"1/10\" @ \"value\": \"1/11\" @ identity `bound`",
        "proved-rate-by-cases @ 2*a - 1) @ 2*a - 1.1) @ identity `measure`",
        "proved-claim @ a <= 1/L @ a <= 3/L @ the witness for",
        "proved-claim @ for k >= 1 @ for k >= 0 @ division by zero",
        "proved-claim-with-power @ (2*k) @ (3*k) @ identity `",
        "refuted-rate @ \"0.8\" @ \"0.8\", \"L\": \"9\" @ does not follow the growth matrix",
        "refuted-rate @ \"1/2\" @ \"1/3\" @ does not agree"
      })
  void aChangedRateStepOrClassIsRejected(String name, String written, String changed, String reason)
      throws IOException {
    contains(Fixtures.text(name), written);
    rejected(reason, CertificateReader.read(Fixtures.text(name).replace(written, changed)));
  }
}
