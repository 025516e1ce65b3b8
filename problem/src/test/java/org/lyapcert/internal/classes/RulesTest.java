package org.lyapcert.internal.classes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lyapcert.internal.problem.Position;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/** Each class's rules hold on real members in the plane, and fail on something that is not one. */
class RulesTest {
  private static final Vec E1 = Vec.of(new Atom("e1", "X"));
  private static final Vec E2 = Vec.of(new Atom("e2", "X"));

  /** A function or operator, or a linear map with its adjoint. */
  private record Member(Function<Vec, Sample> at, Function<Vec, Sample> adjoint) {
    Member(Function<Vec, Sample> at) {
      this(at, at);
    }
  }

  private final Random random = new Random(11);

  static Stream<String> names() {
    return OracleClass.all().stream().filter(of -> !of.laws().isEmpty()).map(OracleClass::name);
  }

  /** A member for the constants 2 and 5, or the first alone; for a positive excess, none. */
  private Member member(String name, int excess) {
    return switch (name) {
      case "Convex" -> ramps(-excess, 4, 3);
      case "StronglyConvex" -> ramps(2 - excess, 6, 3);
      case "Smooth" -> ramps(-2 - excess, 2, 0);
      case "SmoothConvex" -> ramps(0, 2 + excess, 0);
      case "SmoothStronglyConvex", "SlopeRestricted" -> ramps(2 - excess, 5, 0);
      case "SectorBounded" ->
          random.nextBoolean()
              ? ramps(2, 5 + excess, 0)
              : separable(() -> new int[] {2, 2, 5, 5, -1, 2}, 0);
      case "GradientDominated" ->
          random.nextBoolean()
              ? ramps(2 - excess, 5, 0)
              : separable(() -> new int[] {6, 6, 6, 8, -1, 8}, 0);
      case "Quadratic" ->
          excess > 0 ? ramps(2, 5, 0) : separable(() -> constantSlope(2 + random.nextInt(4)), 0);
      case "LipschitzConvex" -> largestOfAffine(2 + excess);
      case "Indicator" -> excess > 0 ? ramps(0, 1, 0) : new Member(RulesTest::projectOnBox);
      case "Monotone" -> plusSkew(ramps(-excess, 4, 3));
      case "StronglyMonotone" -> plusSkew(ramps(2 - excess, 4, 3));
      case "Lipschitz" -> turned(ramps(-2, 2 + excess, 0));
      case "Nonexpansive" -> turned(ramps(-1, 1 + excess, 0));
      case "Cocoercive" -> scaled(ramps(0, 1 + excess, 0), Rational.HALF);
      case "Norm" -> linear(random.nextInt(3), 2 + excess, angle(), angle());
      case "SingularValues" -> linear(2 - excess, 2 + random.nextInt(4), angle(), angle());
      case "Symmetric" -> {
        Rational angle = angle();
        yield linear(2 + random.nextInt(4), 5 + excess, angle, angle);
      }
      case "Skew" -> linear(2 + excess, 2 + excess, Rational.ZERO, Rational.ONE);
      default -> throw new AssertionError("no member of " + name + " is tested");
    };
  }

  @ParameterizedTest
  @MethodSource("names")
  void holdOnMembers(String name) {
    for (int trial = 0; trial < 30; trial++)
      assertEquals(List.of(), broken(name, member(name, 0), 2, 5));
  }

  @ParameterizedTest
  @MethodSource("names")
  void failJustOutsideTheClass(String name) {
    assertTrue(
        IntStream.range(0, 200).anyMatch(trial -> !broken(name, member(name, 1), 2, 5).isEmpty()));
  }

  @Test
  void equalBoundsStillFixTheValues() {
    Member round = ramps(3, 3, 0);
    assertEquals(List.of(), broken("SmoothStronglyConvex", round, 3, 3));
    Member valueless = new Member(x -> new Sample(x, x.times(Rational.of(3))));
    assertEquals(
        List.of("SmoothStronglyConvex.values"), broken("SmoothStronglyConvex", valueless, 3, 3));
  }

  private List<String> broken(String name, Member member, int first, int second) {
    OracleClass of =
        OracleClass.all().stream().filter(c -> c.name().equals(name)).findFirst().orElseThrow();
    List<Scalar> constants =
        List.<Scalar>of(Rational.of(first), Rational.of(second)).subList(0, of.constants().size());
    return Stream.concat(
            of.rules(constants, new Range(Signs.NONE), new Position(1, 1)).stream(),
            of.kind() == OracleKind.LINEAR ? Stream.of(Rule.ADJOINT) : Stream.empty())
        .filter(
            rule ->
                IntStream.range(0, 5)
                    .anyMatch(i -> !holds(rule.fact().apply(samples(rule.scope(), member)))))
        .map(Rule::name)
        .toList();
  }

  private List<Sample> samples(Rule.Scope scope, Member member) {
    return switch (scope) {
      case EACH -> some(member.at, 1);
      case PAIRS, ORDERED_PAIRS -> some(member.at, 2);
      case MINIMIZER -> List.of(member.at.apply(point()), member.at.apply(Vec.ZERO));
      case ALL, FORWARD -> some(member.at, 4);
      case BACKWARD -> some(member.adjoint, 4);
      case ACROSS -> List.of(member.at.apply(point()), member.adjoint.apply(point()));
    };
  }

  private List<Sample> some(Function<Vec, Sample> at, int count) {
    return Stream.generate(this::point).limit(count).map(at).toList();
  }

  private static boolean holds(Fact fact) {
    if (fact instanceof Fact.Semidefinite psd)
      return Square.isSemidefinite(
          psd.matrix().stream()
              .map(row -> row.stream().map(RulesTest::value).toArray(Scalar[]::new))
              .toArray(Scalar[][]::new));
    int sign = value(fact.forms().get(0)).signum();
    return fact instanceof Fact.Inequality ? sign >= 0 : sign == 0;
  }

  /** The two atoms are orthonormal. */
  private static Scalar value(Form form) {
    return form.expand(
            term ->
                term instanceof Term.Product p && !p.left().equals(p.right())
                    ? Form.ZERO
                    : Form.ONE)
        .get(Term.ONE);
  }

  private Vec point() {
    return E1.times(Rational.of(random.nextInt(25) - 12, 4))
        .plus(Rational.of(random.nextInt(25) - 12, 4), E2);
  }

  /** The tangent of half an angle, which makes a rotation rational. */
  private Rational angle() {
    return Rational.of(random.nextInt(7) - 3, 2);
  }

  private static Vec rotate(Vec x, Scalar angle) {
    Scalar scale = angle.squared().plus(Rational.ONE).inverse();
    Vec quarter = E2.times(value(x.dot(E1))).minus(E1.times(value(x.dot(E2))));
    return x.times(Rational.ONE.minus(angle.squared())).plus(angle.times(2), quarter).times(scale);
  }

  private static int[] constantSlope(int slope) {
    return IntStream.generate(() -> slope).limit(6).toArray();
  }

  private Member ramps(int least, int most, int jump) {
    return separable(() -> random.ints(6, least, most + 1).toArray(), jump);
  }

  /**
   * In turned axes, a sum of two functions whose derivatives are 0 at 0, have six slopes between
   * the corners -2, ..., 2, and jump at 1.
   */
  private Member separable(Supplier<int[]> slopes, int jump) {
    Rational angle = angle();
    List<int[]> curvatures = List.of(slopes.get(), slopes.get());
    return new Member(
        x -> {
          Vec gradient = Vec.ZERO;
          Scalar value = Rational.ZERO;
          for (int i = 0; i < 2; i++) {
            Vec axis = rotate(i == 0 ? E1 : E2, angle);
            Scalar t = value(x.dot(axis));
            int side = t.signum() < 0 ? -1 : 1;
            for (int corner = 0, before = 0; corner < 3; corner++) {
              int slope = curvatures.get(i)[side > 0 ? 3 + corner : 2 - corner];
              Scalar past = t.abs().minus(Rational.of(corner));
              if (past.signum() < 0) break;
              int step = side > 0 && corner == 1 ? jump : 0;
              gradient =
                  gradient.plus(
                      past.times(slope - before).plus(Rational.of(step)).times(side), axis);
              value =
                  value
                      .plus(past.squared().times(Rational.of(slope - before, 2)))
                      .plus(past.times(step));
              before = slope;
            }
          }
          return new Sample(Tuple.of(x), Tuple.of(gradient), Form.constant(value));
        });
  }

  private Member largestOfAffine(int norm) {
    List<Vec> slopes =
        Stream.generate(() -> rotate(E1, angle()).times(Rational.of(norm))).limit(4).toList();
    return new Member(
        x ->
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        new Sample(
                            Tuple.of(x),
                            Tuple.of(slopes.get(i)),
                            Form.constant(value(x.dot(slopes.get(i))).plus(Rational.of(i)))))
                .max((a, b) -> value(a.value()).compare(value(b.value())))
                .orElseThrow());
  }

  private static Sample projectOnBox(Vec x) {
    Vec inside = x.map(t -> t.abs().compare(Rational.ONE) > 0 ? Rational.of(t.signum()) : t);
    return new Sample(inside, x.minus(inside));
  }

  private static Vec output(Member member, Vec x) {
    return member.at.apply(x).output().blocks().get(0);
  }

  private static Member plusSkew(Member member) {
    return new Member(
        x -> new Sample(x, output(member, x).plus(Rational.of(3), rotate(x, Rational.ONE))));
  }

  private Member turned(Member member) {
    Rational angle = angle();
    return new Member(x -> new Sample(x, rotate(output(member, x), angle)));
  }

  private static Member scaled(Member member, Scalar factor) {
    return new Member(x -> new Sample(x, output(member, x).times(factor)));
  }

  /** The map with two singular values, from one pair of axes to another. */
  private static Member linear(int first, int second, Rational from, Rational to) {
    Function<Vec, Vec> stretch =
        x -> E1.times(value(x.dot(E1)).times(first)).plus(value(x.dot(E2)).times(second), E2);
    return new Member(
        x -> new Sample(x, rotate(stretch.apply(rotate(x, from.negate())), to)),
        y -> new Sample(y, rotate(stretch.apply(rotate(y, to.negate())), from)));
  }
}
