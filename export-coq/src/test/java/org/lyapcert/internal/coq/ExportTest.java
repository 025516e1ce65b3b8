package org.lyapcert.internal.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.outline.Lemma;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.process.Tool;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verified;
import org.lyapcert.internal.verifier.Verifier;

/** Coq's kernel accepts the export of every proof, and nothing that has been changed. */
final class ExportTest {
  private static final Path DESCENT = Path.of("../examples/gradient-descent.lyap");
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "\\b(Admitted|admit|Axiom|Parameter|Conjecture|nra|nia|psatz|nsatz|auto|eauto|firstorder|native_compute)\\b");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.lyapcert.internal.coq.Workshop#problems")
  void everyProofCompilesAndEveryCounterexampleIsRefused(Path problem) throws Exception {
    Verified verified = Workshop.decide(problem);
    if (verified.verdict() == Verified.Verdict.REFUTED) {
      NotExportable refusal = assertThrows(NotExportable.class, () -> CoqProject.files(verified));
      assertTrue(refusal.getMessage().contains("only a counterexample"));
      return;
    }
    Map<String, String> files = CoqProject.files(verified);
    assertFalse(FORBIDDEN.matcher(files.get("Proof.v")).find());
    assertTrue(Workshop.check(files, folder).contains("ClassicalDedekindReals.sig_forall_dec"));
  }

  @Test
  void theProblemsCoverEveryClassAndGoal() throws Exception {
    Set<String> missing = new TreeSet<>();
    OracleClass.all().forEach(known -> missing.add(known.name()));
    Stream.of(Goal.Kind.values()).forEach(kind -> missing.add(kind.name()));
    for (Path file : Workshop.problems()) {
      Problem problem = Parser.parse(Files.readString(file), Map.of());
      missing.remove(problem.goal().kind().name());
      for (Oracle oracle : problem.oracles().values())
        oracle.classes().forEach(membership -> missing.remove(membership.of().name()));
    }
    assertEquals(Set.of(), missing);
  }

  /**
   * Each change is made in the statement and in the proof alike, so only mathematics can object.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "gradient-descent; (9 / 11) ^ 2; (8 / 11) ^ 2",
        "gradient-descent; L = 10; L = 11",
        "gradient-descent; ⊖ alpha •; ⊕ alpha •",
        "gradient-descent; IsSmoothStronglyConvex m L; IsSmoothConvex L",
        "gradient-descent; f' xs = zero X; f' xs = xs",
        "random-walk; past ⊖ u; past ⊕ u"
      })
  void aCorruptedExportFails(String name, String original, String changed) throws Exception {
    Path problem =
        Workshop.problems().stream()
            .filter(file -> file.endsWith(name + ".lyap"))
            .findFirst()
            .orElseThrow();
    Map<String, String> files = CoqProject.files(Workshop.decide(problem));
    assertTrue(files.get("Statement.v").contains(original));
    for (String file : CoqProject.THEOREM)
      files.put(file, files.get(file).replace(original, changed));
    Tool.Failure failure = assertThrows(Tool.Failure.class, () -> Workshop.check(files, folder));
    assertTrue(failure.getMessage().startsWith("Coq did not accept Proof.v"), failure.getMessage());
  }

  @Test
  void anAdmittedStepIsFound() throws Exception {
    Map<String, String> files = CoqProject.files(Workshop.decide(DESCENT));
    files.put("Proof.v", files.get("Proof.v").replaceFirst("Qed\\.", "Admitted."));
    Tool.Failure failure = assertThrows(Tool.Failure.class, () -> Workshop.check(files, folder));
    assertTrue(failure.getMessage().contains("rests on measure_holds"), failure.getMessage());
  }

  @Test
  void theLibraryProvesEveryLemmaAndItsClassesHaveMembers() throws Exception {
    for (String file : CoqProject.LIBRARY)
      assertFalse(FORBIDDEN.matcher(CoqProject.resource(file)).find(), file);
    String checks =
        Stream.concat(
                Stream.of(Lemma.values()).map(Lemma::identifier),
                Stream.of(Predicate.values()).map(Predicate::identifier))
            .map(name -> "Check @" + name + ".\n")
            .collect(Collectors.joining());
    String members = Files.readString(Path.of("src/test/resources/Members.v"));
    Workshop.write(Map.of("Members.v", members + checks), folder);
    assertTrue(
        Workshop.coqc()
            .compile(folder, List.of("Members.v"), Workshop.PATIENCE)
            .contains("telescope"));
  }

  @Test
  void namesAndCommentsStayText() throws Exception {
    Path problem = Path.of("src/test/resources/problems/hostile-names.lyap");
    String statement = CoqProject.files(Workshop.decide(problem)).get("Statement.v");
    assertEquals(statement.indexOf("*)"), statement.lastIndexOf("*)"));
    assertEquals(0, statement.lastIndexOf("(*"));
    assertFalse(statement.contains("\""));
    assertTrue(statement.contains("(alpha_1_def : alpha_1 = alpha)"), statement);
    assertTrue(statement.contains("(match_1 g1 : nat -> Type_1)"), statement);
  }

  @Test
  void oneCertificateGivesOneText() throws Exception {
    Verified verified = Workshop.decide(Path.of("../examples/admm.lyap"));
    assertEquals(
        CoqProject.files(verified), CoqProject.files(Verifier.verify(verified.certificate())));
  }
}
