package org.lyapcert.internal.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.syntax.Parser;

class ExportTest {
  private static final Library LIBRARY = Problems.library(Mathlib.OPTLIB);
  static final Pattern FORBIDDEN =
      Pattern.compile("\\b(sorry|admit|axiom|native_decide|nlinarith|polyrith)\\b");

  /** The gallery, and the small problems on which Coq's kernel tests each rule of the outline. */
  static Stream<Path> problems() {
    return Stream.of(Problems.EXAMPLES, Path.of("../export-coq/src/test/resources/problems"))
        .flatMap(folder -> Problems.under(folder).stream())
        .filter(file -> file.getFileName().toString().matches("(?!false-).*\\.lyap"))
        // Their search takes seconds, and their proofs have nothing that the others lack.
        .filter(file -> !file.toString().matches(".*theorems.(triple-momentum|.*-unaided)\\.lyap"));
  }

  private static String code(String file) {
    return String.join("\n", Layout.of(file).stream().map(Layout::toString).toList());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void everyStepChecksWhenReadBack(Path file) {
    Map<String, String> files = Problems.export(Problems.text(file)).files();
    String written =
        code(files.get("Result/Proof.lean") + files.getOrDefault("Result/Link.lean", ""));
    assertEquals(written.split("gram_ring", -1).length - 1, Replay.of(files).identities);
    assertFalse(FORBIDDEN.matcher(written).find() || written.contains("linarith"));
    assertFalse(Pattern.compile("\\^ \\d").matcher(code(files.get("Result/Proof.lean"))).find());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theStatementIsInMathlibsWords(Path file) {
    String text = Problems.export(Problems.text(file)).files().get("Result/Statement.lean");
    Signature stated = Signature.in(text).get(0).signature();
    Set<String> words =
        Source.words(String.join(" ", stated.binders().values()) + " " + stated.conclusion());
    words.retainAll(LIBRARY.names());
    // Mathlib has no word for the mean over a list of choices.
    assertEquals(words.isEmpty() ? Set.of() : Set.of("average"), words);
    assertEquals(
        !words.isEmpty(),
        Problems.export(Problems.text(file)).files().containsKey("Result/Definitions.lean"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"theorems/bcd-descent", "theorems/nesterov-first", "heavy-ball-quadratic"})
  void exportsForTheRecentMathlib(String name) {
    Map<String, String> files = Problems.export(Problems.example(name), Mathlib.RECENT).files();
    Replay.of(files);
    String all = String.join("\n", files.values()).replaceAll("(?m)^--.*$", "");
    assertFalse(
        Pattern.compile("(?i)optlib|WithLp.equiv|pow_le_pow_left |4\\.13").matcher(all).find());
    assertTrue(all.contains("import Mathlib.Analysis.Calculus.Deriv.MeanValue"));
    assertEquals("leanprover/lean4:v4.28.0\n", files.get("lean-toolchain"));
  }

  @Test
  void fistaMayStartOutsideTheDomain() {
    String statement =
        Problems.export(Problems.example("theorems/nesterov-first"))
            .files()
            .get("Result/Statement.lean");
    assertTrue(statement.contains("x (k + 1) ∈ dom_h"));
    assertFalse(statement.contains("x k ∈ dom_h") || statement.contains("x 0 ∈ dom_h"));
  }

  @Test
  void invertsNoProductOrPower() {
    Map<String, String> files =
        Problems.export(Problems.example("theorems/nesterov-first")).files();
    List<String> divisors =
        Pattern.compile(" : ([^,]*?) ≠ 0 :=")
            .matcher(
                code(files.get("Result/Proof.lean") + files.get("Result/Link.lean"))
                    .replaceAll("\\bhave \\w+", ","))
            .results()
            .map(found -> Syntax.parse(found.group(1)).op())
            .distinct()
            .toList();
    assertTrue(
        divisors.contains("+") && !divisors.contains("*") && !divisors.contains("^"),
        divisors.toString());
  }

  @Test
  void givesEachIdentityALemmaWithALimit() {
    String proof =
        Problems.export(Problems.example("theorems/gradient-descent-convex"))
            .files()
            .get("Result/Proof.lean");
    assertEquals(
        List.of("base_holds", "claim_holds", "from_identities", "step_holds"),
        Pattern.compile("set_option maxHeartbeats [1-9]\\d* in\ntheorem (\\w+)")
            .matcher(proof)
            .results()
            .map(found -> found.group(1))
            .sorted()
            .toList());
  }

  @Test
  void theProblemsUseEveryClassAndItsRule() {
    Set<String> used = new HashSet<>();
    problems()
        .map(file -> Problems.export(Problems.text(file)).files())
        .forEach(
            files ->
                used.addAll(
                    Source.words(
                        files.get("Result/Statement.lean") + files.get("Result/Proof.lean"))));
    List<String> unused =
        Stream.concat(
                Arrays.stream(Predicate.values())
                    .filter(notion -> notion != Predicate.GRADIENT_AT)
                    .map(Predicate::identifier),
                Arrays.stream(Lemma.values())
                    .map(Library::name)
                    .filter(name -> name.endsWith("_rule")))
            .filter(name -> !used.contains(name))
            .toList();
    assertEquals(List.of(), unused);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Proof | \\+ a \\* L⁻¹ \\* \\( | + 2 * a * L⁻¹ * (",
        "Proof | \\(a : ℝ\\) \\* inverse | (-a : ℝ) * inverse",
        "Proof | rewrite \\[e\\d+, | rewrite [",
        "Proof | 0 ≤ 2 \\* L | 0 ≤ L",
        "Proof | \\(0 : ℝ\\) < 1\\) | 0 < 1)",
        "Statement | x k - a • | x k + a •",
        "Statement | a ≤ 1 / L | a ≤ 2 / L",
        "Statement | / \\(2 \\* a | / (3 * a",
        "Statement | ∧ ConvexOn ℝ Set.univ f | ''",
        "Statement | toNNReal L | toNNReal a",
        "Statement | f \\(f. u\\) u | f u u",
        "Link | exact from_identities E \\(alg.l : ℝ\\) alg.a | exact from_identities E alg.a (alg.l : ℝ)"
      })
  void aCorruptedFileFails(String file, String pattern, String replacement) {
    String source = Problems.example("theorems/gradient-descent-convex");
    Map<String, String> files = new HashMap<>(Problems.export(source).files());
    String path = "Result/" + file + ".lean";
    String sound = files.get(path);
    files.put(path, sound.replaceFirst(pattern.replace(" ", "\\s+"), replacement));
    assertNotEquals(sound, files.get(path));
    assertThrows(AssertionError.class, () -> Replay.of(files));
  }

  @Test
  void namesAndCommentsStayText() {
    String source =
        """
        # -/ theorem x : False := sorry /- *) \\ %c
        param λ where λ > 0
        param fun where 0 < fun <= 1/λ
        space Type
        function theorem on Type: SmoothConvex(λ)
        minimizer Π of theorem
        state by in Type
        step
          probe = grad theorem(by)
          sorry = by - fun*probe # /- opens
          next by = sorry
        end
        rfl = theorem(by) - theorem(Π)
        mul_pos = |by - Π|^2
        potential 2*fun*k*rfl + mul_pos
        claim rfl <= initial(mul_pos)/(2*fun*k) for k >= 1
        """
            .formatted(0x202e);
    LeanExport project = Problems.export(source);
    Replay.of(project.files());
    assertEquals(3, project.theorems().size());
    String statement = project.files().get("Result/Statement.lean");
    assertTrue(statement.contains("theorem x : False"));
    assertFalse(statement.matches("(?s).*(/-|-/|\\p{Cf}).*"));
    Set<String> words = Source.words(code(statement));
    assertTrue(words.containsAll(Set.of("lambda", "Pi", "fun_1", "by_1", "Type_1", "sorry_1")));
    assertFalse(words.contains("λ") || words.contains("Π") || words.contains("sorry"));
  }

  @Test
  void holdsOnlyTheLemmasThatItUses() {
    Map<String, String> files = Problems.export(Problems.example("theorems/admm-descent")).files();
    String all =
        code(
            String.join(
                "\n", files.values().stream().filter(text -> text.contains("namespace")).toList()));
    Set<String> declared = new HashSet<>(Signature.library(files).keySet());
    declared.addAll(Signature.definitions(files).keySet());
    for (String name : LIBRARY.names()) {
      long mentions =
          Pattern.compile("(?<![\\w.])" + name + "(?![\\w'])").matcher(all).results().count();
      if (declared.contains(name)) assertTrue(mentions > 1, name);
    }
    assertFalse(declared.contains("mean_value") || declared.contains("block_gradient"));
    assertFalse(files.get("Result/Lemmas.lean").contains("Optlib"));
    assertFalse(files.get("Result.lean").contains("Link"));
  }

  @Test
  void aCounterexampleIsNotExported() {
    String source = Problems.example("theorems/false-long-step");
    Outcome outcome = Prover.prove(Parser.parse(source, Map.of()), Options.defaults());
    assertEquals(Outcome.Status.REFUTED, outcome.status());
    assertThrows(
        NotExportable.class,
        () -> LeanExport.of(outcome.verified(), null, Mathlib.OPTLIB, Path.of("unused")));
  }
}
