package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lyapcert.internal.process.Tool;

/** A script stands in for Lake, so these test how its answers are read, and nothing of Lean. */
@DisabledOnOs(OS.WINDOWS)
class LakeTest {
  private static final String PASSES = "cat axioms";

  @TempDir Path folder;
  private final List<String> progress = new ArrayList<>();
  private LeanExport export;
  private Duration limit = Lake.DEFAULT_LIMIT;

  @BeforeEach
  void export() throws IOException {
    export = Problems.write("theorems/gradient-descent-convex", null, Mathlib.OPTLIB, folder);
    Files.write(
        folder.resolve("axioms"),
        export.theorems().stream()
            .map(name -> "info: '" + name + "' depends on axioms: [propext,\n Quot.sound]")
            .toList());
  }

  private List<String> build(String theorem, String link) throws IOException, Tool.Failure {
    Path lake = folder.resolve("lake");
    Files.writeString(
        lake,
        "#!/bin/sh\necho \"$*\"\ncase $2 in\n+Result) %s;;\n+Result.Link) %s;;\n*) exit 1;;\nesac\n"
            .formatted(theorem, link));
    assertTrue(lake.toFile().setExecutable(true));
    return Lake.in(folder.toString()).orElseThrow().build(folder, export, limit, progress::add);
  }

  private String failure(String theorem, String link) {
    return assertThrows(Tool.Failure.class, () -> build(theorem, link)).getMessage();
  }

  private int line(String path, String start) {
    return export.files().get(path).lines().toList().indexOf(start) + 1;
  }

  @Test
  void isAbsentFromAFolderWithoutIt() {
    assertTrue(Lake.in(folder.toString()).isEmpty());
    assertTrue(Lake.in("").isEmpty());
  }

  @Test
  void buildsEvenWithoutTheCache() throws Exception {
    assertEquals(List.of("Quot.sound", "propext"), build(PASSES, PASSES));
    assertEquals(List.of("exe cache get", "build +Result"), progress.subList(0, 2));
  }

  @Test
  void acceptsNoFailureGapOrSilence() {
    assertEquals("`lake build` failed with exit code 1", failure(PASSES + "; exit 1", PASSES));
    assertTrue(failure("sed s/propext/sorryAx/ axioms", PASSES).contains("rests on sorryAx"));
    assertTrue(failure("sed s/proved/other/ axioms", PASSES).contains("did not print the axioms"));
  }

  @Test
  void namesTheLemmaThatFailed() {
    int line = line("Result/Proof.lean", "theorem claim_holds") + 9;
    assertEquals(
        "`lake build` failed in claim_holds (Result/Proof.lean:" + line + ")",
        failure(
            "echo 'error: ././././Result/Proof.lean:" + line + ":4: ring failed'; exit 1", PASSES));
  }

  @Test
  void aSlipInTheLinkCostsOnlyTheLink() {
    int line = line("Result/Link.lean", "theorem gradient_method");
    assertEquals(
        "Lean accepts Lyapcert.Result.proved, but not its link to optlib: `lake build` failed in gradient_method (Result/Link.lean:"
            + line
            + ")",
        failure(PASSES, "echo 'error: Result/Link.lean:" + line + ":8: timeout'; exit 1"));
  }

  @Test
  void stopsAtTheTimeLimit() {
    limit = Duration.ofSeconds(1);
    assertTrue(failure("exec sleep 600", PASSES).startsWith("the time limit of 1 s passed"));
  }
}
