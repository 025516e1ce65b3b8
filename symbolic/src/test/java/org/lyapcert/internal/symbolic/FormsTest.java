package org.lyapcert.internal.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Inner products, and sums of squares. */
class FormsTest {
  private final Random random = new Random(3);

  private Rational small() {
    return Rational.of(random.nextInt(7) - 3, 1 + random.nextInt(2));
  }

  private Vec vector() {
    return Vec.ZERO.plusAll(
        Stream.of("x", "y", "z").map(name -> Vec.of(new Atom(name, "X")).times(small())).toList());
  }

  @Test
  void theInnerProductIsSymmetricAndBilinear() {
    for (int i = 0; i < 100; i++) {
      Vec u = vector();
      Vec v = vector();
      Vec w = vector();
      Scalar t = small();
      assertEquals(u.dot(v), v.dot(u));
      assertEquals(u.dot(w).plus(t, v.dot(w)), u.plus(t, v).dot(w));
      assertEquals(u.squared().plus(v.squared()), Tuple.of(u, v).squared());
      assertEquals(u.isZero(), u.squared().isZero());
      assertTrue(u.minus(u).isZero());
    }
  }

  @Test
  void spacesAreOrthogonal() {
    Vec x = Vec.of(new Atom("x", "X"));
    Vec y = Vec.of(new Atom("y", "Y"));
    assertEquals("|x|^2 - |y|^2", x.plus(y).dot(x.minus(y)).toString());
    assertEquals(Form.ZERO, x.dot(y));
  }

  @Test
  void aCoefficientThatIsASumIsPrintedInBrackets() {
    Form form =
        Form.unknown("t").times(ScalarReader.read("1 - a", new NumberField())).minus(Form.ONE);
    assertEquals("-(a - 1)*t - 1", form.toString());
  }

  @Test
  void aSingularGramMatrixIsSemidefiniteAndNothingLessIs() {
    for (int trial = 0; trial < 100; trial++) {
      Scalar[][] gram = new Scalar[4][4];
      List<List<Rational>> points =
          Stream.generate(() -> List.of(small(), small())).limit(4).toList();
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
          gram[i][j] =
              points
                  .get(i)
                  .get(0)
                  .times(points.get(j).get(0))
                  .plus(points.get(i).get(1).times(points.get(j).get(1)));
      }
      assertTrue(Square.isSemidefinite(gram));
      for (int i = 0; i < 4; i++) gram[i][i] = gram[i][i].minus(Rational.of(10).pow(-40));
      assertFalse(Square.isSemidefinite(gram));
    }
    assertNull(
        Square.decompose(
            new Scalar[][] {{Rational.ZERO, Rational.ONE}, {Rational.ONE, Rational.ONE}}));
  }

  @Test
  void workIsBoundedOnlyInsideATaskAndSharedWithInnerOnes() {
    Function<Integer, Scalar> sum =
        n ->
            IntStream.range(0, n)
                .<Scalar>mapToObj(Rational::of)
                .reduce(Rational.ZERO, Scalar::plus);
    assertThrows(
        LimitException.class, () -> Work.bounded(100, () -> Work.bounded(() -> sum.apply(200))));
    assertEquals(Rational.of(19_900), sum.apply(200));
    assertEquals(Rational.of(45), Work.bounded(100, () -> sum.apply(10)));
  }

  @Test
  void termsAreToldApartEvenWhereTheirHashesAgree() {
    Atom first = new Atom("Aa", "X");
    Atom second = new Atom("BB", "X");
    assertEquals(first.hashCode(), second.hashCode());
    assertEquals(
        "|Aa|^2 - 2*<Aa, BB> + |BB|^2", Vec.of(first).minus(Vec.of(second)).squared().toString());
  }

  @Test
  void aSumKeepsEveryPart() {
    assertEquals(
        "s + 2*t",
        Form.unknown("s").plusAll(List.of(Form.unknown("t"), Form.unknown("t"))).toString());
    assertFalse(Form.ONE.isZero());
    Atom x = new Atom("x", "X");
    assertEquals(x, x.image("A", "Y").image("B", "X").root());
  }
}
