package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.lean.Lake;

class ExportLeanTest {
  @TempDir Path folder;
  private Path certificate;
  private Path project;

  @BeforeEach
  void prove() {
    certificate = folder.resolve("descent.cert.json");
    project = folder.resolve("a project");
    Invocation.of(
            "prove", Invocation.example("theorems/gradient-descent-convex"), "-o", certificate)
        .exits(Exit.PROVED);
  }

  private Invocation export(Object... more) {
    return Invocation.of("export", certificate, "--to", "lean", "-o", project, more);
  }

  @Test
  void writesTheStatementThatTheManualShows() throws IOException {
    export().exits(Exit.PROVED).prints("gradient_method: ").warns("Lean has not compiled this");
    String manual = Files.readString(Path.of("../docs/lean.md"));
    String shown = manual.replaceAll("(?s).*```lean\n(.*?)```.*", "$1");
    assertTrue(Files.readString(project.resolve("Result/Statement.lean")).contains(shown), shown);
  }

  @Test
  void keepsOtherFilesAndWritesTheSameBytesAgain() throws IOException {
    export().exits(Exit.PROVED);
    String first = Files.readString(project.resolve("Result/Link.lean"));
    Path notes = Files.writeString(project.resolve("Result/Notes.lean"), "-- mine");
    export().exits(Exit.PROVED);
    assertEquals(first, Files.readString(project.resolve("Result/Link.lean")));
    assertEquals("-- mine", Files.readString(notes));
  }

  @Test
  void namedExportsShareAProjectForOneMathlib() throws IOException {
    export("--name", "first", "--mathlib", "recent").exits(Exit.PROVED);
    export("--name", "second", "--mathlib", "recent").exits(Exit.PROVED);
    assertTrue(
        Files.readString(project.resolve("Theorems/first/Statement.lean"))
            .contains("theorem first\n"));
    String lakefile = Files.readString(project.resolve("lakefile.lean"));
    assertTrue(lakefile.contains("`Theorems.first") && lakefile.contains("`Theorems.second"));
    export().exits(Exit.BAD_INPUT).warns("give --mathlib recent");
    assertFalse(Files.exists(project.resolve("Result")));
  }

  @Test
  void writesNothingUnderANameThatIsAPath() {
    export("--name", "../up").exits(Exit.BAD_INPUT).warns("a theorem's name is a letter");
    assertFalse(Files.exists(project));
  }

  @Test
  void saysThatItCannotCheckWithoutLake() {
    assumeTrue(Lake.in(System.getenv("PATH")).isEmpty(), "with Lake, this would fetch Mathlib");
    export("--check").exits(Exit.UNDECIDED).warns("not checked: there is no lake on the PATH");
    assertTrue(Files.exists(project.resolve("lakefile.lean")));
  }

  @Test
  void writesNothingForAnInvalidCertificate() throws IOException {
    Files.writeString(certificate, Files.readString(certificate).replace("/(2*a*k)", "/(5*a*k)"));
    export().exits(Exit.REFUTED).warns("descent.cert.json: invalid");
    assertFalse(Files.exists(project));
  }
}
