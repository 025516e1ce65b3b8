package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Step;

/**
 * A step as it is printed.
 *
 * @param letter what k is called here, which under a sum is its index
 * @param randoms the step's random choices, whose values name the branches of a path
 */
record Time(Step step, Formula letter, List<Statement.Random> randoms) {
  Time plus(int steps) {
    return at(step.plus(steps));
  }

  Time at(Step other) {
    return new Time(other, letter, randoms);
  }

  /** The step of an expression, with only the choices on which that depends. */
  Formula index(Expr e) {
    return at(requireNonNull(Ref.of("", e, step).step())).index();
  }

  Formula index() {
    String number = step.alone().toString();
    int branches =
        randoms.stream().mapToInt(r -> r.probabilities().size()).reduce(1, (a, b) -> a * b);
    String path =
        step.path().stream()
            .map(
                b ->
                    values(b, branches).stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", ":", "")))
            .collect(Collectors.joining());
    return Formula.atom(
        number.replace("k", letter.text()) + path, number.replace("k", letter.tex()) + path);
  }

  /** The values of the first choices, in one of the branches that those make. */
  List<Integer> values(int branch, int branches) {
    List<Integer> values = new ArrayList<>();
    for (int rest = branches; rest > 1; ) {
      Statement.Random random = randoms.get(values.size());
      rest /= random.probabilities().size();
      values.add(random.first() + branch / rest % random.probabilities().size());
    }
    return values;
  }

  Formula number() {
    Formula offset = Numerals.of(step.offset());
    return step.relative() ? letter.plus(offset) : offset;
  }
}
