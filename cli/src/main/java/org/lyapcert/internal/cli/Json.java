package org.lyapcert.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** The objects that --json prints. */
final class Json {
  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode outcome(Outcome outcome, @Nullable Path certificate, int digits) {
    ObjectNode node =
        object()
            .put("status", word(outcome.status()))
            .put("certificate", certificate == null ? null : certificate.toString());
    Scalar upper = outcome.upper();
    Scalar lower = outcome.lower();
    node.set("upper", number(upper, digits, RoundingMode.CEILING));
    node.set("lower", number(lower, digits, RoundingMode.FLOOR));
    Verified proved = outcome.nearest() == null ? outcome.verified() : outcome.nearest();
    boolean rate = proved != null && proved.problem().goal().kind() == Goal.Kind.RATE;
    node.set(
        "factor",
        number(rate && upper != null ? upper.squared() : null, digits, RoundingMode.CEILING));
    return node.put("tight", outcome.isTight())
        .put("note", outcome.note().isEmpty() ? null : outcome.note());
  }

  static @Nullable ObjectNode number(@Nullable Scalar value, int digits, RoundingMode outward) {
    return value == null
        ? null
        : object()
            .put("exact", value.toString())
            .put("decimal", Decimals.text(value, digits, outward));
  }

  /** A node's own {@code toString} gives the same, but first sets up an object mapper. */
  static String text(JsonNode node) {
    StringWriter text = new StringWriter();
    try (JsonParser tree = node.traverse();
        JsonGenerator out = new JsonFactory().createGenerator(text)) {
      tree.nextToken();
      out.copyCurrentStructure(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static String word(Outcome.Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
