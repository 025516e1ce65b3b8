package org.lyapcert.internal.verifier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Reads the compiled classes of the trusted modules. */
@Tag("heavy")
class TrustedCodeTest {
  private static final List<String> MODULES =
      List.of("symbolic", "problem", "certificate", "verifier");
  private static final Pattern FLOATING =
      Pattern.compile(
          "(?m)^ +\\d+: ([df](add|sub|mul|div|rem|neg|cmp[lg]|const|a?load|a?store|return|2[a-z])|[il]2[df])"
              + "|// (double|float) |newarray +(double|float)|java/lang/(Double|Float)\\b|org/apfloat/Apfloat[.;]"
              + "|(descriptor: |// .*:)(\\((\\[*([BCIJSZ]|L[^;]+;))*\\)?)?\\[*[DF]");
  private static final Pattern TYPE =
      Pattern.compile("\\b(?:org|com|cc|net|io|picocli)/[a-z0-9/]+(?=/[A-Z])");

  @Test
  void holdsNoFloatingPointAndDependsOnNothingUntrusted() throws IOException {
    List<String> classes = new ArrayList<>();
    Set<String> own = new TreeSet<>();
    for (String module : MODULES) {
      Path root = Path.of("..", module, "target", "classes");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
          classes.add(file.toString());
          own.add(root.relativize(file.getParent()).toString().replace('\\', '/'));
        }
      }
    }
    assertTrue(classes.size() > 100);
    String code = disassemble(classes);
    assertEquals(List.of(), code.lines().filter(line -> FLOATING.matcher(line).find()).toList());
    List<String> libraries = List.of("cc/redberry/rings", "org/apfloat", "com/fasterxml/jackson");
    assertEquals(
        Set.of(),
        TYPE.matcher(code)
            .results()
            .map(type -> type.group())
            .filter(name -> !own.contains(name) && libraries.stream().noneMatch(name::startsWith))
            .collect(Collectors.toSet()));
  }

  @Test
  void theKernelKnowsNothingOfTheLanguage() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("target/classes/org/lyapcert/internal/kernel"))) {
      String code = disassemble(files.map(Path::toString).toList());
      assertEquals(
          Set.of("kernel", "symbolic", "certificate"),
          TYPE.matcher(code)
              .results()
              .map(type -> type.group())
              .filter(name -> name.startsWith("org/lyapcert"))
              .map(name -> name.substring(name.lastIndexOf('/') + 1))
              .collect(Collectors.toSet()));
    }
  }

  @Test
  void theScanSeesFloatingPoint() {
    assertTrue(FLOATING.matcher(disassemble(List.of("java.util.OptionalDouble"))).find());
  }

  @Test
  void nothingElseCanMakeAVerified() {
    assertEquals(0, Verified.class.getConstructors().length);
  }

  private static String disassemble(List<String> classes) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    String[] arguments =
        Stream.concat(Stream.of("-c", "-p", "-s"), classes.stream()).toArray(String[]::new);
    assertEquals(0, ToolProvider.findFirst("javap").orElseThrow().run(out, out, arguments));
    return text.toString();
  }
}
