package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/** The sums by which the factors of a proof's weights are seen to have their signs. */
final class Witnesses {
  private final Quantities quantities;
  private final WitnessedSigns.Shown sign;
  private final Set<Formula> equations;

  private Witnesses(Quantities quantities, WitnessedSigns.Shown sign, Set<Formula> equations) {
    this.quantities = quantities;
    this.sign = sign;
    this.equations = equations;
  }

  /** Adds an equation for each sum in a witness whose terms are not plainly nonnegative. */
  static void collect(
      Quantities quantities, List<WitnessedSigns.Shown> signs, Set<Formula> equations) {
    signs.forEach(sign -> new Witnesses(quantities, sign, equations).read(sign.witness()));
  }

  private Scalar read(Certificate.Witness witness) {
    String of = witness.of();
    if (of != null) {
      if (witness.kind().equals("condition"))
        return requireNonNull(sign.conditions().get(of)).value();
      return quantities.read(of).pow(witness.kind().equals("square") ? 2 : 1);
    }
    List<Scalar> parts = requireNonNull(witness.parts()).stream().map(this::read).toList();
    if (witness.kind().equals("quotient")) return parts.get(0).over(parts.get(1));
    if (witness.kind().equals("product")) return parts.stream().reduce(Rational.ONE, Scalar::times);
    Scalar sum = parts.stream().reduce(Rational.ZERO, Scalar::plus);
    Formula whole = quantities.of(sum);
    if (parts.size() > 1 && whole.text().contains(" - "))
      equations.add(
          whole.is(
              Sign.EQUAL,
              Formula.sum(
                  parts.stream()
                      .map(part -> quantities.of(part).within(Formula.Level.QUOTIENT))
                      .toList())));
    return sum;
  }
}
