package org.lyapcert.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lyapcert.internal.files.Workspace;

class ProveTest {
  @TempDir Path folder;

  private static String descent() throws IOException {
    return Files.readString(Invocation.example("gradient-descent"));
  }

  private Path certificate() {
    return folder.resolve("out cert.json");
  }

  private Invocation prove(byte[] problem, Object... flags) throws IOException {
    return Invocation.of(
        "prove",
        Files.write(folder.resolve("my method.lyap"), problem),
        "-o",
        certificate(),
        flags);
  }

  private Invocation prove(String problem, Object... flags) throws IOException {
    return prove(problem.getBytes(StandardCharsets.UTF_8), flags);
  }

  @Test
  void printsATheoremThatVerifyPrintsAgain() throws IOException {
    String theorem =
        prove(descent())
            .exits(0)
            .prints("ρ  = 9/11")
            .prints("ρ² = 81/121")
            .prints("V_k = ")
            .prints("f(x) = x²/2")
            .out();
    Invocation.of("verify", certificate())
        .exits(0)
        .prints(theorem.substring(0, theorem.indexOf("\ncertificate:")));
  }

  @Test
  void jsonHasTheContractsFields() throws IOException {
    JsonNode answer = prove(descent(), "--json", "--tolerance", "1e-20").exits(0).json();
    assertEquals("proved", answer.get("status").asText());
    assertEquals(certificate().toString(), answer.get("certificate").asText());
    assertEquals("0.81818181818181818181819", answer.at("/upper/decimal").asText());
    assertEquals("0.81818181818181818181818", answer.at("/lower/decimal").asText());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncodingGivesTheSameAnswer(String encoding, boolean marked) throws IOException {
    String text =
        descent()
            .replace("alpha*grad f(x)", "alpha·f’(x)")
            .replace("^2", "²")
            .replace("let m", "let\u00a0m")
            .replace("  next", "\tnext")
            .replace("Fig.", "Fig. é")
            .replace("\n", "\r\n");
    prove(((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding)))
        .exits(0)
        .prints("9/11");
    Invocation.of("verify", certificate(), "--problem", Invocation.example("gradient-descent"))
        .exits(0);
  }

  @Test
  void anAmbiguousCodePageIsNamed() throws IOException {
    prove(descent().replace("alpha", "α").getBytes(Charset.forName("windows-1253")))
        .refuses("my method.lyap:4:5: the file is not UTF-8");
  }

  @Test
  void aMistakeShowsItsLineAndASuggestion() throws IOException {
    prove(descent().replace("alpha*", "alpah*"))
        .warns("next x = x - alpah*grad f(x)")
        .warns("did you mean `alpha`?")
        .refuses("my method.lyap:11:16: ");
  }

  @ParameterizedTest
  @CsvSource({
    "--set, l=3, did you mean `L`",
    "--set, L, NAME=VALUE",
    "--set, L=1/0, division by zero",
    "--lift, 99, limit",
    "--tolerance, 0, from 1e-40",
    "--timeout, soon, seconds"
  })
  void aBadFlagIsNamed(String flag, String value, String cause) throws IOException {
    prove(descent(), flag, value).refuses(cause);
  }

  @Test
  void nothingIsLostWhenNothingIsDecided() throws IOException {
    Files.writeString(certificate(), "earlier");

    prove(descent(), "--timeout", "0").exits(3).prints("--timeout");
    assertEquals("earlier", Files.readString(certificate()));
    Path problem = folder.resolve("my method.lyap");
    Invocation.of("prove", problem, "-o", problem).refuses("it is the input");
    assertEquals(descent(), Files.readString(problem));
  }

  @Test
  void verifyNamesWhatFailsAndGoesOn() throws IOException {
    prove(descent()).exits(0);
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.json"),
            Files.readString(certificate()).replace("2/(L + m)", "1/(L + m)"));
    JsonNode answers =
        Invocation.of("verify", wrong, certificate(), "--json")
            .exits(1)
            .warns("identity `decrease`")
            .warns("in the term")
            .json();
    assertEquals(
        List.of(false, true),
        List.of(answers.at("/0/valid").asBoolean(), answers.at("/1/valid").asBoolean()));
    Invocation.of("verify", folder.resolve("absent.json")).refuses("no such file");
  }

  @Test
  void aCertificateOfAnotherProblemIsToldApart() throws IOException {
    prove(descent(), "--set", "L=4").exits(0);
    Path problem = Invocation.example("gradient-descent");
    Invocation.of("verify", certificate(), "--problem", problem).exits(1).warns("let L = 4");
    Invocation.of("verify", certificate(), "--problem", problem, "--set", "L=4").exits(0);
  }

  @Test
  void aResultThatCannotBeWrittenIsNoVerdict() {
    PrintWriter full = new PrintWriter(Writer.nullWriter());
    full.close();
    StringWriter err = new StringWriter();
    Session session = new Session(Workspace.disk(), full, new PrintWriter(err), () -> false);
    String problem = Invocation.example("gradient-descent").toString();
    assertEquals(Exit.BAD_INPUT, session.run("prove", problem, "-o", certificate().toString()));
    assertEquals(Exit.BAD_INPUT, session.run("audit", problem, "--value", "0.5"));
    assertTrue(err.toString().contains("cannot write to standard output"), err.toString());
  }

  @Test
  void verifySaysFirstWhichRateAnOpenGoalGot() throws IOException {
    Path problem = Invocation.example("gradient-descent");
    for (String answer : List.of("proves the rate ρ = 9/11", "refutes the rate ρ = 0.512345")) {
      Invocation.of(
          "audit", problem, "--value", answer.replaceFirst(".* ", ""), "-o", certificate());
      String out = Invocation.of("verify", certificate(), "--problem", problem).exits(0).out();
      assertTrue(out.startsWith(certificate() + " " + answer), out);
    }
  }

  @Test
  void aFormulaIsTheAnswerAndNoPartOfTheQuestion() throws IOException {
    String method =
        """
        param a where 0 < a <= 1
        function f: SmoothStronglyConvex(1/2, 1)
        minimizer xs of f
        state x
        step
          next x = x - a*grad f(x)
        end
        """;
    Path problem = folder.resolve("my method.lyap");
    for (String goal :
        List.of(
            "rate of |x - xs|^2", "assume initial(|x - xs|^2) <= 1\nmaximize at(1, |x - xs|^2)")) {
      JsonNode answer = prove(method + goal, "--json").exits(0).json();
      String formula = answer.at("/upper/exact").asText();
      assertTrue(formula.contains("a") && answer.at("/upper/decimal").isNull(), answer.toString());
      assertEquals(goal.startsWith("rate") ? "rate" : "maximize", answer.get("goal").asText());
      assertEquals(
          answer.get("upper"),
          Invocation.of("verify", certificate(), "--json").json().at("/0/upper"));
      String out = Invocation.of("verify", certificate(), "--problem", problem).exits(0).out();
      assertTrue(out.lines().findFirst().orElseThrow().endsWith(formula), out);
      Path table = folder.resolve("t.csv");
      Files.writeString(problem, "let unused = 1\n" + method + goal);
      Invocation.of("sweep", problem, "--over", "unused=1", "-o", table, "--restart").exits(0);
      assertTrue(
          Files.readString(table).contains(",proved,,,,(" + formula + ")"),
          Files.readString(table));
      Files.writeString(problem, method.replace("1/2", "1/3") + goal);
      Invocation.of("verify", certificate(), "--problem", problem).exits(1).warns("not about");
    }
  }

  @Test
  void theFullExplanationIsTheLonger() throws IOException {
    Invocation.of(
            "prove", Invocation.example("heavy-ball"), "--tolerance", "1e-3", "-o", certificate())
        .exits(0);
    int brief = Invocation.of("explain", certificate()).exits(0).out().length();
    assertTrue(brief < Invocation.of("explain", certificate(), "--full").exits(0).out().length());
  }
}
