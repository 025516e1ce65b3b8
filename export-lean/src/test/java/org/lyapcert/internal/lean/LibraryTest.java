package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.Predicate;

class LibraryTest {
  private final Library library = Problems.library(Mathlib.OPTLIB);
  private final String text = library.text(library.names());

  @ParameterizedTest
  @EnumSource(Mathlib.class)
  void hasEveryLemmaAndNoGap(Mathlib mathlib) {
    Library own = Problems.library(mathlib);
    List<String> missing = new ArrayList<>();
    for (Lemma lemma : Lemma.values()) missing.add(Library.name(lemma));
    for (Predicate predicate : Predicate.values()) missing.add(predicate.identifier());
    missing.removeAll(own.names());
    assertEquals(List.of(), missing);
    assertFalse(ExportTest.FORBIDDEN.matcher(own.text(own.names())).find());
  }

  @Test
  void bothVersionsStateTheSame() {
    assertEquals(heads(Mathlib.OPTLIB), heads(Mathlib.RECENT));
  }

  private static List<String> heads(Mathlib mathlib) {
    return new Library(mathlib)
        .in("Version").stream()
            .map(declaration -> Layout.split(declaration.code(), " :=").get(0))
            .toList();
  }

  @Test
  void itsIdentitiesHold() {
    assertTrue(Replay.ofLibrary(Map.of("Lemmas.lean", text)).identities >= 50);
    String wrong = text.replace("(2 : ℝ) •", "(3 : ℝ) •");
    assertThrows(AssertionError.class, () -> Replay.ofLibrary(Map.of("Lemmas.lean", wrong)));
  }

  /** An export may or may not hold the later one, so the name would have two meanings. */
  @Test
  void noDeclarationCitesALaterName() {
    Set<String> later = new HashSet<>(library.names());
    for (String name : library.names()) {
      later.remove(name);
      Set<String> cited = Source.words(library.get(name).code());
      cited.retainAll(later);
      assertEquals(Set.of(), cited, name);
    }
  }

  @Test
  void eachDeclarationKeepsItsVariables() {
    String part = library.text(library.needed("some_subgradient squared_norm_nonneg"));
    assertTrue(part.indexOf("def someSubgradient") < part.indexOf("variable [CompleteSpace E]"));
    assertTrue(
        part.indexOf("variable [CompleteSpace E]") < part.indexOf("theorem some_subgradient"));
    Deque<String> open = new ArrayDeque<>();
    for (String line : (part + text).lines().toList()) {
      if (line.startsWith("section ")) open.push(line.substring("section ".length()));
      if (line.startsWith("end ")) assertEquals("end " + open.pop(), line);
    }
    assertTrue(open.isEmpty());
  }
}
