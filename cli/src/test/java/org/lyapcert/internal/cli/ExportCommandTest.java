package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.coq.Coqc;

/** The commands {@code export --to coq} and {@code explain}. */
final class ExportCommandTest {
  @TempDir Path folder;
  private Path certificate;
  private Path project;

  @BeforeEach
  void prove() {
    certificate = folder.resolve("a cert.json");
    project = folder.resolve("-new folder").resolve("coq");
    Invocation.of("prove", Invocation.example("gradient-descent"), "-o", certificate).exits(0);
  }

  private Invocation export(Object... more) {
    return Invocation.of("export", certificate, "--to", "coq", "-o", project, more);
  }

  @Test
  void coqChecksTheFolder() throws IOException {
    assumeTrue(
        Coqc.find().isPresent() || "true".equals(System.getenv("CI")), "coqc is not installed");
    export("--check").exits(0).prints("Coq has checked the theorem");
    List<String> listed = Files.readAllLines(project.resolve("_CoqProject"));
    assertEquals("Proof.v", listed.get(listed.size() - 1));
    listed.stream()
        .skip(1)
        .forEach(file -> assertTrue(Files.exists(project.resolve(file + "o")), file));
  }

  @Test
  void anInvalidCertificateIsNeitherExportedNorExplained() throws IOException {
    Files.writeString(certificate, Files.readString(certificate).replace("L = 10", "L = 11"));
    export().exits(1).warns("invalid");
    assertFalse(Files.exists(project));
    assertEquals("", Invocation.of("explain", certificate).exits(1).out());
  }

  @Test
  void aCounterexampleIsRefused() {
    Invocation.of("prove", Invocation.example("stated-rate"), "--set", "R=0.8", "-o", certificate)
        .exits(1);
    export().refuses("only a counterexample");
    assertFalse(Files.exists(project));
  }

  @Test
  void badUsageNamesItsCause() {
    Invocation.of("export", certificate, "--to", "agda", "-o", project).refuses("`agda`");
    Invocation.of("export", certificate, "--to", "coq", "-o", certificate).refuses("not a folder");
    Invocation.of("explain", certificate, "--format", "html").refuses("`html`");
    Invocation.of("explain", certificate, "-o", certificate).refuses("it is the input");
    Invocation.of("verify", certificate).exits(0);
  }

  @Test
  void explainWritesEitherFormat() throws IOException {
    Invocation.of("explain", certificate).exits(0).prints("by the class of f");
    Path paper = folder.resolve("proof.tex");
    Invocation.of("explain", certificate, "--format", "latex", "-o", paper).exits(0);
    assertTrue(Files.readString(paper).endsWith("\\end{document}\n"));
  }
}
