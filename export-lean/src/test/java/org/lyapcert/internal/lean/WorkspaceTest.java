package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.outline.NotExportable;

class WorkspaceTest {
  private static final String LINKED = "theorems/gradient-descent-convex";
  private static final String PLAIN = "gradient-descent-sector";

  @TempDir Path folder;

  private LeanExport write(String example, String name) throws IOException {
    return Problems.write(example, name, Mathlib.OPTLIB, folder);
  }

  private String read(String path) {
    return Problems.text(folder.resolve(path));
  }

  /** The commits in the manifest, which must be JSON. */
  private List<String> pinned() throws IOException {
    List<String> commits = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(read("lake-manifest.json"))) {
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.VALUE_STRING && "rev".equals(json.currentName()))
          commits.add(json.getText().substring(0, 7));
      }
    }
    return commits;
  }

  @Test
  void dependsOnMathlibAloneWithoutALink() throws IOException {
    write(PLAIN, null);
    assertFalse((read("lakefile.lean") + read("lake-manifest.json")).contains("optlib"));
    assertEquals("d731765", pinned().get(0));
    assertEquals(9, pinned().size());
    assertEquals("leanprover/lean4:v4.13.0\n", read("lean-toolchain"));
  }

  @Test
  void severalExportsShareAProjectAndKeepItsEdits() throws IOException {
    Set<String> first = new HashSet<>(write(PLAIN, null).files().keySet());
    Files.writeString(folder.resolve("lakefile.lean"), read("lakefile.lean") + "\nlean_lib Mine\n");
    LeanExport named = write(LINKED, "descent");
    Replay.of(named.files());
    assertEquals(
        List.of(
            "Lyapcert.descent",
            "Theorems.descent.on_Gradient_Descent_fix_stepsize",
            "Theorems.descent.gradient_method"),
        named.theorems());
    first.retainAll(named.files().keySet());
    assertEquals(Set.of("lakefile.lean", "lake-manifest.json"), first);
    write(PLAIN, "sector");
    String lakefile = read("lakefile.lean");
    assertEquals(
        List.of(
            "require mathlib",
            "]\nlean_lib Result",
            "\nlean_lib Mine",
            "require optlib",
            "]\nlean_lib descent_theorem",
            "\nlean_lib descent_link",
            "]\nlean_lib sector_theorem"),
        Pattern.compile("(require|]?\nlean_lib) \\w+")
            .matcher(lakefile)
            .results()
            .map(found -> found.group())
            .toList());
    assertEquals(List.of("37872a5", "d731765"), pinned().subList(0, 2));
    write(LINKED, "descent");
    assertEquals(lakefile, read("lakefile.lean"));
    assertEquals(10, pinned().size());
  }

  @Test
  void dropsALinkThatNoLongerHolds() throws IOException {
    write(LINKED, null);
    assertTrue(read("lakefile.lean").contains("lean_lib ResultLink"));
    write(PLAIN, null);
    assertFalse(read("lakefile.lean").contains("ResultLink"));
    assertFalse(Files.exists(folder.resolve("Result/Link.lean")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lakefile.lean", "lakefile.toml"})
  void leavesAnotherProjectsFilesAlone(String lakefile) throws IOException {
    Files.writeString(folder.resolve(lakefile), "mine");
    LeanExport export = Problems.write(PLAIN, "sector", Mathlib.RECENT, folder);
    assertTrue(export.files().keySet().stream().allMatch(path -> path.startsWith("Theorems/")));
    assertTrue(export.summary(folder).get(2).endsWith("a library with the root Theorems.sector"));
  }

  @Test
  void refusesToMixVersions() throws IOException {
    write(PLAIN, null);
    NotExportable refusal =
        assertThrows(NotExportable.class, () -> Problems.write(PLAIN, "b", Mathlib.RECENT, folder));
    assertTrue(refusal.getMessage().contains("--mathlib optlib"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "../up", "a.b", "a b", "1st", "α", "a\n#exit", "bif", "gram_ring", "Rate"})
  void refusesANameThatCannotBeUsed(String name) throws IOException {
    write(PLAIN, "rate");
    assertThrows(NotExportable.class, () -> write(PLAIN, name));
  }
}
