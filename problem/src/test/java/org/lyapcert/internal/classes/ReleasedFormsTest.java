package org.lyapcert.internal.classes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/** Certificates depend on each released rule's name, scope and exact form. */
class ReleasedFormsTest {
  @Test
  void everyReleasedRuleKeepsItsForm() throws IOException {
    List<String> released =
        new ArrayList<>(Files.readAllLines(Path.of("src/test/resources/released-rules.txt")));
    released.removeAll(forms());
    assertEquals(List.of(), released);
  }

  static List<String> forms() {
    List<Rule> rules = new ArrayList<>(List.of(Rule.ADJOINT));
    for (OracleClass of : OracleClass.all()) {
      for (String second : List.of("b", "a")) {
        List<Scalar> constants = List.of(Scalar.symbol("a"), Scalar.symbol(second));
        rules.addAll(
            of.rules(
                constants.subList(0, of.constants().size()),
                new Range((claim, conditions) -> true),
                new Position(1, 1)));
      }
    }
    return rules.stream().map(ReleasedFormsTest::line).distinct().toList();
  }

  private static String line(Rule rule) {
    int count = rule.scope() == Rule.Scope.EACH ? 1 : rule.scope() == Rule.Scope.ALL ? 3 : 2;
    Fact fact =
        rule.fact()
            .apply(Stream.of("1", "2", "3").limit(count).map(ReleasedFormsTest::sample).toList());
    return String.join(
        " : ",
        rule.name(),
        rule.scope().name(),
        fact.getClass().getSimpleName(),
        fact.forms().stream().map(ReleasedFormsTest::sorted).collect(Collectors.joining(" ; ")));
  }

  private static Sample sample(String i) {
    return new Sample(
        Tuple.of(Vec.of(new Atom("x" + i, "X"))),
        Tuple.of(Vec.of(new Atom("g" + i, "X"))),
        Form.unknown("f" + i));
  }

  private static String sorted(Form form) {
    return form.terms().entrySet().stream()
        .map(term -> term.getKey() + "*(" + term.getValue() + ")")
        .sorted()
        .collect(Collectors.joining(" + "));
  }
}
