package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A script stands in for Lake, so these test how its answers are read, and nothing of Lean. */
@DisabledOnOs(OS.WINDOWS)
class LakeTest {
  @TempDir Path folder;
  private final List<String> progress = new ArrayList<>();

  private List<String> build(String printed, int exit) throws IOException, Lake.Failure {
    Path lake = folder.resolve("lake");
    Files.writeString(folder.resolve("printed"), printed);
    Files.writeString(
        lake, "#!/bin/sh\necho \"$*\"\n[ \"$1\" = build ] || exit 1\ncat printed\nexit " + exit);
    assertTrue(lake.toFile().setExecutable(true));
    return Lake.in(folder.toString()).orElseThrow().build(folder, List.of("A.b"), progress::add);
  }

  @Test
  void isAbsentFromAFolderWithoutIt() {
    assertTrue(Lake.in(folder.toString()).isEmpty());
    assertTrue(Lake.in("").isEmpty());
  }

  @Test
  void buildsEvenWithoutTheCache() throws Exception {
    assertEquals(
        List.of("Quot.sound", "propext"),
        build("info: 'A.b' depends on axioms: [propext,\n Quot.sound]\n", 0));
    assertEquals(List.of("exe cache get", "build"), progress.subList(0, 2));
  }

  @Test
  void acceptsNoFailureGapOrSilence() {
    assertThrows(Lake.Failure.class, () -> build("'A.b' depends on axioms: [propext]\n", 1));
    assertThrows(Lake.Failure.class, () -> build("'A.b' depends on axioms: [sorryAx]\n", 0));
    assertThrows(Lake.Failure.class, () -> build("'A.c' depends on axioms: [propext]\n", 0));
  }
}
