package org.lyapcert.internal.certificate;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;

/** Reads certificates strictly. */
public final class CertificateReader {
  public static final int MAX_BYTES = 32 << 20;

  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(100)
                          .maxTokenCount(4_000_000)
                          .build())
                  .build())
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              config ->
                  config
                      .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  private CertificateReader() {}

  /** The certificate in a text; throws {@link FormatException} if there is none. */
  public static Certificate read(String json) {
    if (json.length() > MAX_BYTES)
      throw new FormatException(1, 1, "the certificate passes the limit of 32 MiB");
    try {
      checkHeader(json);
      return MAPPER.readValue(json, Certificate.class);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new FormatException(
          at == null ? 1 : at.getLineNr(), at == null ? 1 : at.getColumnNr(), cause(e));
    } catch (OutOfMemoryError e) {
      throw new FormatException(1, 1, "this passes the limit of the memory that Java was given");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The version comes first, since a newer format has fields that this release does not know. */
  private static void checkHeader(String json) throws IOException {
    boolean named = false;
    boolean versioned = false;
    try (JsonParser parser = MAPPER.createParser(json)) {
      boolean object = parser.nextToken() == JsonToken.START_OBJECT;
      while (object && !(named && versioned) && parser.nextToken() == JsonToken.FIELD_NAME) {
        String field = parser.currentName();
        parser.nextToken();
        if (field.equals("format")) named = parser.getText().equals(Certificate.FORMAT);
        if (field.equals("version")) {
          versioned = true;
          if (!parser.getText().matches("[1-" + Certificate.VERSION + "]")) {
            JsonLocation at = parser.currentTokenLocation();
            throw new FormatException(
                at.getLineNr(),
                at.getColumnNr(),
                "format version "
                    + parser.getText()
                    + " is not known to this release, which reads up to version "
                    + Certificate.VERSION
                    + "; a newer version needs a newer lyapcert");
          }
        }
        parser.skipChildren();
      }
    }
    if (!named || !versioned)
      throw new FormatException(
          1, 1, "this is not a certificate: it needs \"format\": \"lyapcert\" and a \"version\"");
  }

  private static String cause(JsonProcessingException e) {
    if (!(e instanceof JsonMappingException mapping)) return "not valid JSON: " + plain(e);
    String path =
        mapping.getPath().stream()
            .map(
                step ->
                    step.getFieldName() == null
                        ? "[" + step.getIndex() + "]"
                        : "." + step.getFieldName())
            .collect(Collectors.joining())
            .replaceFirst("^\\.", "");
    if (e instanceof UnrecognizedPropertyException) return "unknown field `" + path + "`";
    if (e instanceof InvalidNullException) return "the field `" + path + "` is missing or null";
    if (e instanceof MismatchedInputException)
      return path.isEmpty()
          ? "text follows the certificate"
          : "the field `" + path + "` is missing or has the wrong type";
    return "not valid JSON at `" + path + "`: " + plain(e);
  }

  /** The library's message, without its advice on how to configure it. */
  private static String plain(JsonProcessingException e) {
    return e.getOriginalMessage()
        .replaceAll(
            "(?s) \\(start marker.*|, from `.*`|[:;,]? \\(?(enable|not recognized as|consider enabling).*(Feature|FEATURE).*| \\([^()]*Feature.*",
            "");
  }
}
