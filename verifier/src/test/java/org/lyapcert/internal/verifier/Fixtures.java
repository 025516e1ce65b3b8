package org.lyapcert.internal.verifier;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.CertificateReader;

/** Certificates that each format version wrote, which every later release must still read. */
final class Fixtures {
  private static final Path FOLDER = Path.of("src/test/resources");
  static final ObjectMapper JSON = new ObjectMapper();

  private Fixtures() {}

  /** Each name begins with its verdict. */
  static List<String> all() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .map(file -> file.getFileName().toString().replace(".json", ""))
          .sorted()
          .toList();
    }
  }

  static List<String> proofs() throws IOException {
    return all().stream().filter(name -> name.startsWith("proved")).toList();
  }

  static String text(String name) throws IOException {
    Path first = FOLDER.resolve("v1/" + name + ".json");
    return Files.readString(Files.exists(first) ? first : FOLDER.resolve("v2/" + name + ".json"));
  }

  static ObjectNode tree(String name) throws IOException {
    return (ObjectNode) JSON.readTree(text(name));
  }

  static Certificate certificate(JsonNode tree) {
    return CertificateReader.read(tree.toString());
  }
}
