package org.lyapcert.internal.report;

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
import org.lyapcert.internal.files.Digest;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** The objects that --json prints. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** The fields of every result; {@code source} is the text of the problem that was asked. */
  public static ObjectNode outcome(
      Outcome outcome, String source, @Nullable Path certificate, int digits) {
    ObjectNode node =
        object()
            .put("status", Verdict.of(outcome).word())
            .put("certificate", certificate == null ? null : certificate.toString());
    Scalar upper = outcome.upper();
    String formula = outcome.formula();
    Verified proved = outcome.proved();
    boolean rate = proved != null && proved.problem().goal().kind() == Goal.Kind.RATE;
    node.set(
        "upper", formula == null ? number(upper, digits, RoundingMode.CEILING) : formula(formula));
    node.set("lower", number(outcome.lower(), digits, RoundingMode.FLOOR));
    node.set(
        "factor",
        rate && formula != null
            ? formula("(" + formula + ")^2")
            : number(rate && upper != null ? upper.squared() : null, digits, RoundingMode.CEILING));
    node.put("tight", outcome.isTight())
        .put("note", outcome.note().isEmpty() ? null : outcome.note());
    outcome.conditions().forEach(node.putArray("conditions")::add);
    return node.put("goal", goal(proved == null ? outcome.verified() : proved))
        .put("problem_sha256", Digest.of(source));
  }

  /** The kind of goal as the file has it, where a certificate shows it. */
  private static @Nullable String goal(@Nullable Verified verified) {
    if (verified == null) return null;
    Goal.Kind kind = verified.problem().goal().kind();
    boolean solved = kind == Goal.Kind.CLAIM && verified.problem().formula() != null;
    return (solved ? Goal.Kind.MAXIMIZE : kind).name().toLowerCase(Locale.ROOT);
  }

  private static ObjectNode formula(String text) {
    return object().put("exact", text).putNull("decimal");
  }

  public static ObjectNode error(UserError.Detail mistake) {
    boolean placed = mistake.line() > 0;
    return object()
        .put("message", mistake.reason())
        .put("hint", mistake.hint().isEmpty() ? null : mistake.hint())
        .put("file", mistake.file() == null ? null : mistake.file().toString())
        .put("line", placed ? Long.valueOf(mistake.line()) : null)
        .put("column", placed ? Integer.valueOf(mistake.column()) : null);
  }

  public static @Nullable ObjectNode number(
      @Nullable Scalar value, int digits, RoundingMode outward) {
    return value == null
        ? null
        : object()
            .put("exact", value.toString())
            .put("decimal", Decimals.text(value, digits, outward));
  }

  /** A node's own {@code toString} gives the same, but first sets up an object mapper. */
  public static String text(JsonNode node) {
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
}
