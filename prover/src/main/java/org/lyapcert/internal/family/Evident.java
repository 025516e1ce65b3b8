package org.lyapcert.internal.family;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** A value with a witness that it is nonnegative, or positive if strict. */
record Evident(Scalar value, boolean strict, Certificate.Witness witness) {
  static final Evident ONE = constant(Rational.ONE);

  static Evident constant(Scalar value) {
    return new Evident(
        value, !value.isZero(), new Certificate.Witness("constant", value.toString(), null));
  }

  static Evident condition(String name, Condition condition) {
    return new Evident(
        condition.value(), condition.strict(), new Certificate.Witness("condition", name, null));
  }

  static Evident square(Scalar base) {
    return base.isConstant()
        ? constant(base.squared())
        : new Evident(
            base.squared(), false, new Certificate.Witness("square", base.toString(), null));
  }

  /** The same witness, for a value that the equations of the range make equal to this one. */
  Evident as(Scalar equal) {
    return new Evident(equal, strict, witness);
  }

  Evident times(Evident other) {
    if (equals(ONE) || other.equals(ONE)) return equals(ONE) ? other : this;
    return new Evident(value.times(other.value), strict && other.strict, join("product", other));
  }

  Evident plus(Evident other) {
    if (value.isZero() && !strict) return other;
    return new Evident(value.plus(other.value), strict || other.strict, join("sum", other));
  }

  Evident over(Evident other) {
    return other.equals(ONE)
        ? this
        : new Evident(
            value.over(other.value),
            strict,
            new Certificate.Witness("quotient", null, List.of(witness, other.witness)));
  }

  private Certificate.Witness join(String kind, Evident other) {
    return new Certificate.Witness(
        kind,
        null,
        Stream.of(witness, other.witness)
            .flatMap(
                part ->
                    part.kind().equals(kind)
                        ? requireNonNull(part.parts()).stream()
                        : Stream.of(part))
            .toList());
  }
}
