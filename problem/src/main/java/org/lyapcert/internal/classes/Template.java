package org.lyapcert.internal.classes;

import java.util.List;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The tree of a rule as it is written, over the class's constants and two samples. The verifier
 * reads it as a form, and a proof outline as a term of the same shape.
 *
 * @param index the value of a NUMBER, the place of a CONSTANT, or 0 and 1 for the samples i and j
 */
public record Template(Kind kind, int index, List<Template> args) {
  /** The kinds of node. */
  public enum Kind {
    NUMBER,
    CONSTANT,
    POINT,
    OUTPUT,
    VALUE,
    ADD,
    SUBTRACT,
    NEGATE,
    /** A coefficient times anything. */
    MULTIPLY,
    /** The quotient of two coefficients. */
    DIVIDE,
    /** The square of a coefficient. */
    SQUARE,
    INNER,
    /** The root of an inequality. Its form is the right side less the left. */
    AT_MOST,
    /** The root of an equality, with the same form. */
    EQUAL
  }

  static Template of(Kind kind, Template... args) {
    return new Template(kind, 0, List.of(args));
  }

  static Template leaf(Kind kind, int index) {
    return new Template(kind, index, List.of());
  }

  public Template arg(int i) {
    return args.get(i);
  }

  /** Whether a sample's POINT, OUTPUT or VALUE occurs. */
  public boolean reads(Kind leaf, int sample) {
    if (kind == leaf) return index == sample;
    for (Template arg : args) {
      if (arg.reads(leaf, sample)) return true;
    }
    return false;
  }

  /** Whether no sample occurs. */
  public boolean isCoefficient() {
    for (Template arg : args) {
      if (!arg.isCoefficient()) return false;
    }
    return kind != Kind.POINT && kind != Kind.OUTPUT && kind != Kind.VALUE;
  }

  /** The value of a part in which no sample occurs. */
  public Scalar value(List<Scalar> constants) {
    return switch (kind) {
      case NUMBER -> Rational.of(index);
      case CONSTANT -> constants.get(index);
      case ADD -> arg(0).value(constants).plus(arg(1).value(constants));
      case SUBTRACT -> arg(0).value(constants).minus(arg(1).value(constants));
      case NEGATE -> arg(0).value(constants).negate();
      case MULTIPLY -> arg(0).value(constants).times(arg(1).value(constants));
      case DIVIDE -> arg(0).value(constants).over(arg(1).value(constants));
      case SQUARE -> arg(0).value(constants).squared();
      default -> throw new IllegalArgumentException("a " + kind + " is no coefficient");
    };
  }
}
