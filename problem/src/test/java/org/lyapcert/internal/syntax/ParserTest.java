package org.lyapcert.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Window;

/** The parser reads a text as a person would, or says where and why it cannot. */
class ParserTest {
  private static final String HEAD = "function f: SmoothConvex(1)\npoint x, y\nlet alpha = 2\n";

  private static Problem parse(String lines) {
    return Parser.parse(HEAD + lines.replace(';', '\n'), Map.of());
  }

  private static String printed(Problem problem) {
    return String.join("\n", Printer.assumptions(problem)) + "\n" + Printer.text(problem.goal());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "-2^2 @ -4",
        "2^3^2 @ 512",
        "2^-1*4 @ 2",
        "8/4/2 @ 1",
        "1/2*4 @ 2",
        "1 - 2 - 3 @ -4",
        "2 + 3*4 @ 14",
        "0.1 @ 1/10",
        "1e-3 @ 1/1000",
        ".5 @ 1/2",
        "010 @ 10",
        "10⁻² @ 1/100",
        "7⁰ @ 1",
        "2¹⁰ @ 1024",
        "2**3 @ 8",
        "√4*3 @ 6",
        "4^(3/2) @ 8",
        "|1 − 3| @ 2",
        "min(3, 1, 2) @ 1",
        "max(-1, -2) @ -1",
        "sqrt(8)/2 @ sqrt(2)",
        "approx(2/3, 2) @ 67/100"
      })
  void numbersAreExactWithTheUsualPrecedence(String text, String value) {
    assertEquals(value, Parser.constant(text, new NumberField()).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "claim ‖x‖² ≤ ||y||**2 @ claim |x|^2 <= |y|^2",
        "claim ⟨x, y⟩ ≥ dot(y, x) @ claim <y, x> <= <x, y>",
        "g = f'(x) + f’(x) + f′(x) + ∇f(x); claim 0 <= 0 @ g = grad f(x) + grad f(x) + grad f(x) + grad f(x); claim 0 <= 0",
        "assume y ∈ ∂f(x); claim 0 <= 0 @ assume y in subgrad f(x); claim 0 <= 0",
        "x₀ = 2·x − y; claim |x0|^2 <= 0 @ x0 = 2*x - y; claim |x0|^2 <= 0",
        "let \u00B5 = 1; claim \u03BC <= 0 @ let μ = 1; claim μ <= 0",
        "claim\t1\u00A0<= (2 # note; + 3) +; 4\r @ claim 1 <= (2 + 3) + 4",
        "assume 0 < f(x) <= 1 and <x, y>==0; claim 0 <= 0 @ assume 0 < f(x); assume f(x) <= 1; assume <x, y> == 0; claim 0 <= 0"
      })
  void spellingsMeanWhatTheyLookLike(String fancy, String plain) {
    assertEquals(printed(parse(plain)), printed(parse(fancy)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 - (2 - k)",
        "1/(2*k)",
        "1/2*k",
        "(-2)^k",
        "-2^k",
        "(2^3)^k",
        "2^(3^k)",
        "-(1 + k)",
        "2*(-k)",
        "2*|x - (y - x)|^2",
        "<(argmin u: |u|^2) + x, y>",
        "|argmin u: |u - (argmin v: |v - x|^2)|^2|^2",
        "<grad f(x), y>"
      })
  void printingKeepsTheBracketsThatMatter(String text) {
    assertEquals(text, parse("claim " + text + " <= 0").goal().measure().toString());
  }

  @Test
  void everyExamplePrintsAsAProblemThatPrintsTheSame() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      List<Path> examples = files.filter(file -> file.toString().endsWith(".lyap")).toList();
      assertFalse(examples.isEmpty());
      for (Path example : examples) {
        Problem problem = Parser.parse(Files.readString(example), Map.of());
        if (!problem.written().isEmpty()) continue; // members of families print with subscripts
        String text = printed(problem);
        assertEquals(text, printed(Parser.parse(text, Map.of())), example.toString());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      value = {
        "z = alpah*x @ 4:5 @ did you mean `alpha`?",
        "fucntion g: Convex @ 4:1 @ did you mean `function`?",
        "function g: Convx @ 4:13 @ did you mean `Convex`?",
        "function g: Smooth(1, 2) @ 4:13 @ Smooth(L)",
        "function g: SmoothStronglyConvex(2, 1); claim 0 <= 0 @ 4:13 @ needs m <= L",
        "function g: SmoothStronglyConvex(-1, 1); claim 0 <= 0 @ 4:13 @ needs m >= 0",
        "function g: Smooth(0); claim 0 <= 0 @ 4:13 @ needs L > 0",
        "function g: Smooth(k) @ 4:20 @ cannot change with the step",
        "function g: SectorBounded(1, 2); claim 0 <= 0 @ 4:10 @ refers to a minimizer",
        "function g: GradientDominated(1);minimizer s of f + g @ 5:20 @ that function alone",
        "minimizer s of f + f @ 4:20 @ stands twice",
        "minimizer s of -1*f; claim 0 <= 0 @ 4:16 @ must be positive",
        "function g: Arbitrary;z = subgrad g(x) @ 5:13 @ no subgradient",
        "linear A: Symmetric(0, 1) and Skew(1) @ 4:8 @ only the zero map",
        "z = 2x @ 4:6 @ a product needs a `*`",
        "z = 0,5 @ 4:6 @ a comma inside a number",
        "z = x*y @ 4:6 @ cannot multiply two vectors",
        "z = f(x)*x @ 4:5 @ unknown quantity",
        "z = x + f(x) @ 4:9 @ the gradient is written",
        "z = |x| @ 4:5 @ must be squared",
        "z = |x|^3 @ 4:5 @ must be squared",
        "z = (1 + 2;claim 0 <= 0 @ 4:5 @ is not closed",
        "z = 1 +;claim 0 <= 0 @ 4:7 @ nothing follows",
        "z = x;- y @ 5:1 @ expected a name",
        "z = 1/(alpha - 2) @ 4:8 @ division by zero",
        "z = sqrt(-1) @ 4:5 @ negative",
        "z = 2^(1/3) @ 4:5 @ only square roots",
        "z = 1 % half @ 4:7 @ a comment starts with #",
        "z = argmin u: f(2*u) @ 4:17 @ cannot stand here",
        "z = argmin u: |u - (argmin v: |v - u|^2)|^2 @ 4:36 @ cannot stand here",
        "point x @ 4:7 @ already declared",
        "point A, \u0391 @ 4:10 @ looks like `A`",
        "point claim @ 4:7 @ a word of the language",
        "point \u0445 @ 4:7 @ looks like `x`",
        "point x\u3164 @ 4:7 @ invisible",
        "point x\uFE0F @ 4:7 @ invisible",
        "point \u05D0 @ 4:7 @ right-to-left",
        "z = 1 # \u2028assume x == 0 @ 4:9 @ ends a line in some editors",
        "state s;claim 0 <= 0 @ 4:7 @ never updated",
        "state s;assume |s|^2 <= 1 @ 5:8 @ say when this holds",
        "state s;step;next s = s;next s = x @ 7:6 @ updated twice",
        "state s;step;s = x @ 6:1 @ write `next s = ...`",
        "state s;step;z = next(s) @ 6:5 @ stands above",
        "state s;step;next s = s @ 5:1 @ no `end`",
        "state s;start s = 2*s;step;next s = s;end;maximize initial(|s|^2) @ 5:13 @ depends on itself",
        "assume psd [[1, f(x)], [f(y), 1]];claim 0 <= 0 @ 4:25 @ not symmetric",
        "assume psd [[1, 2]] @ 4:8 @ not square",
        "maximize k @ 4:10 @ at which step",
        "rate of |x|^2 @ 4:9 @ does not change",
        "claim 0 < 1 @ 4:9 @ `<=` or `>=`",
        "claim 0 <= 1 <= 2 @ 4:14 @ the end of the line",
        "claim 0 <= 0;claim 1 <= 0 @ 5:1 @ only one goal",
        "z = x @ 4:1 @ no goal",
        "sequence a;start a = f(x) @ 5:11 @ unknown quantity",
        "z = x y @ 4:7 @ a product needs a `*`",
        "z = (1 + 2)(3) @ 4:12 @ a product needs a `*`",
        "z = 1 ? 2 @ 4:7 @ `?` (U+003F); a symbol was lost",
        "z = sqrt(1, 2) @ 4:5 @ takes 1 argument, not 2",
        "z = max(1, x) @ 4:12 @ is a vector, but a number",
        "z = argmin u: max(1, |u|^2) @ 4:22 @ cannot stand here",
        "function g: Monotone @ 4:13 @ unknown function class",
        "function g: Convex and Convex @ 4:24 @ given twice",
        "function g: Arbitrary;minimizer s of g @ 5:16 @ no subgradient",
        "assume x in y @ 4:13 @ expected `subgrad f(x)`",
        "space Y @ 4:1 @ declare spaces before",
        "lift 1;lift 2 @ 5:1 @ only one lift",
        "potential k;potential k @ 5:1 @ only one potential",
        "state s;start s = x;start s = y @ 6:1 @ only one start",
        "state s;step;next s = s;end;step @ 8:1 @ only one step",
        "state s;step;point t @ 6:1 @ cannot stand in a step; close the step",
        "pick e @ 4:1 @ belongs between `step` and `end`",
        "state abc;step;next abd = x @ 6:6 @ did you mean `abc`?",
        "state s, t;step;next s = s;next t = next(s + t) @ 7:10 @ stands above"
      })
  void aMistakeHasItsPlaceAndCause(String lines, String place, String cause) {
    InputException e =
        assertThrows(
            InputException.class, () -> Run.of(parse(lines), Window.FIXED, List.of(), Signs.NONE));
    String said = e.getMessage() + "; " + e.hint();
    assertTrue(said.contains(cause), said);
    assertEquals(place, e.position().line() + ":" + e.position().column());
  }

  @Test
  void vectorsOfTwoSpacesDoNotMix() {
    InputException e =
        assertThrows(
            InputException.class,
            () ->
                Parser.parse(
                    "space X, Y\npoint x in X\npoint y in Y\nclaim <x, y> <= 0", Map.of()));
    assertEquals(new Position(4, 11), e.position());
  }

  @Test
  void aSettingReplacesOneNumberAndNothingElse() {
    String source = "let L = 1\nparam a where 0 < a <= 1/L\nclaim a <= L";
    assertTrue(
        printed(Parser.parse(source, Map.of("L", "1 + 1"))).startsWith("let L = 1 + 1\nparam a\n"));
    Map<Map<String, String>, String> wrong =
        Map.of(
            Map.of("L", "1\nassume 1 <= 0"), "the end of the value",
            Map.of("L", "k"), "a fixed number",
            Map.of("l", "1"), "did you mean `L`?",
            Map.of("a", "2"), "outside the range");
    wrong.forEach(
        (settings, cause) -> {
          InputException e =
              assertThrows(
                  InputException.class,
                  () ->
                      Run.of(Parser.parse(source, settings), Window.FIXED, List.of(), Signs.NONE));
          assertTrue((e.getMessage() + e.hint()).contains(cause), e.getMessage());
        });
  }

  @Test
  void aStartThatAssignsNothingSpeaksOfStepZero() {
    String text = printed(parse("state s;start |s|^2 <= 1;step;next s = s;end;claim 0 <= 0"));
    assertTrue(text.contains("assume initial(|s|^2) <= 1\n"), text);
  }

  @Test
  void theHorizonIsTheLastStepThatIsNamed() {
    assertEquals(
        5, parse("state s;step;next s = s;end;maximize at(3, next(next(|s|^2)))").horizon());
  }

  @ParameterizedTest
  @CsvSource({
    "maximize f(x), true",
    "rate of k, true",
    "rate of k <= 1, false",
    "claim k <= 1, false"
  })
  void aValueIsSoughtWhereNoneIsStated(String goal, boolean sought) {
    assertEquals(sought, parse(goal).goal().seeksValue());
  }

  @ParameterizedTest
  @CsvSource({"subgrad h(x), true", "B(x), true", "grad h(x), false", "T(x), false"})
  void aChoiceInAStepIsMadeAnewAtEachStep(String call, boolean anew) {
    String oracles = "function h: Convex;operator B: Monotone;operator T: Nonexpansive;";
    assertEquals(
        anew,
        parse(oracles + "state s;step;g = " + call + ";next s = g;end;claim |g|^2 <= 0")
            .goal()
            .moves());
  }

  @Test
  void aStepMayUseAStateThatItHasUpdated() {
    Problem problem = parse("param c;state s, t;step;next s = x;next t = next(s);end;claim 0 <= 0");
    assertEquals(List.of("s", "t"), problem.declared(Op.STATE).stream().map(Expr::name).toList());
  }

  @Test
  void sizesAreLimited() {
    Map<String, String> large =
        Map.of(
            "levels of nesting", "z = " + "-".repeat(101) + "1",
            "factors in a product", "z = 1" + "*1".repeat(101),
            "100 factors", "minimizer s of f" + "*1".repeat(101),
            "operations inside", "z = " + "(".repeat(9) + "1" + ("*1".repeat(90) + ")").repeat(9),
            "parts in an expression", "scalar t;z = " + "abs(".repeat(22) + "t" + ")".repeat(22),
            "20000 digits", "z = " + "0".repeat(20_001),
            "nested uses of next", "z = " + "next(".repeat(11) + "k" + ")".repeat(11),
            "at most 200 letters", "point " + "p".repeat(201));
    large.forEach(
        (limit, lines) -> {
          String message = assertThrows(InputException.class, () -> parse(lines)).getMessage();
          assertTrue(message.contains(limit), message);
        });
    String spaces =
        IntStream.range(0, 101).mapToObj(i -> "space X" + i + "\n").collect(Collectors.joining());
    assertTrue(
        assertThrows(InputException.class, () -> Parser.parse(spaces, Map.of()))
            .getMessage()
            .contains("100 spaces"));
  }
}
