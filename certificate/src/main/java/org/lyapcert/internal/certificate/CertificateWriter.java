package org.lyapcert.internal.certificate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;

/**
 * Writes the same bytes for the same certificate. It streams, since setting up an object mapper
 * would add a fifth to a cold start.
 */
public final class CertificateWriter {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final ClassValue<RecordComponent[]> FIELDS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private CertificateWriter() {}

  public static String write(Certificate certificate) {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator(""))
            .withArrayIndenter(new DefaultIndenter(" ", "\n"))
            .withObjectIndenter(new DefaultIndenter(" ", "\n"));
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text).setPrettyPrinter(layout)) {
      write(certificate, out);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(Object value, JsonGenerator out)
      throws IOException, ReflectiveOperationException {
    if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) write(element, out);
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Record) {
      out.writeStartObject();
      for (RecordComponent field : FIELDS.get(value.getClass())) {
        Object part = field.getAccessor().invoke(value);
        if (part == null) continue;
        out.writeFieldName(field.getName());
        write(part, out);
      }
      out.writeEndObject();
    } else {
      out.writeObject(value);
    }
  }
}
