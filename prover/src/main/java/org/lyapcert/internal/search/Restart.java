package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.family.Domain;
import org.lyapcert.internal.family.Polynomials;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Univariate;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Verified;

/**
 * A window with history, in which the sequences of step k are symbols again. With a root in each of
 * two steps the true run's coefficients are too large to search with. This one forgets how the
 * sequences of step k came about, so what holds in it holds in the true run.
 *
 * @param meaning the values in the true run of the symbols that only this one has
 */
record Restart(Run run, Map<String, Scalar> meaning) {
  /** The run itself, unless its samples depend on the roots of two steps. */
  static Restart of(Run real, List<Scalar> when) {
    List<String> roots = roots(real);
    List<String> earlier =
        roots.stream().filter(root -> requireNonNull(Ref.parse(root).step()).offset() < 0).toList();
    Map<String, Scalar> images = new HashMap<>();
    Map<String, Scalar> meaning = new HashMap<>();
    Domain.of(real)
        .aliases()
        .forEach(
            (name, value) -> {
              List<String> own = value.symbols().stream().filter(earlier::contains).toList();
              if (!Step.K.equals(Ref.parse(name).step())
                  || own.size() != 1
                  || images.containsKey(own.get(0))) return;
              List<Scalar> c =
                  Univariate.coefficients(
                      Polynomials.numerator(value.minus(Scalar.symbol(name))), own.get(0));
              if (c.size() != 2) return;
              images.put(own.get(0), c.get(0).over(c.get(1)).negate());
              meaning.put(name, value);
            });
    if (images.isEmpty() || earlier.size() == roots.size()) return new Restart(real, Map.of());
    Signs signs =
        (claim, conditions) ->
            real.range()
                .shows(
                    new Condition(Polynomials.substitute(claim.value(), meaning), claim.strict()));
    return new Restart(
        Run.of(
            real.problem(),
            real.window(),
            when,
            signs,
            ref -> images.getOrDefault(ref.toString(), Scalar.symbol(ref.toString()))),
        meaning);
  }

  /** The roots that change with the step, and on which the points of the samples depend. */
  static List<String> roots(Run run) {
    return run.ledger().calls().values().stream()
        .flatMap(call -> call.sample().point().blocks().stream())
        .flatMap(point -> point.terms().values().stream())
        .flatMap(c -> c.symbols().stream())
        .filter(symbol -> symbol.startsWith("sqrt#") && Ref.parse(symbol).isRelative())
        .distinct()
        .toList();
  }

  /** An identity of this run, as one of the true run. Only the kinds of its facts are kept up. */
  IdentityDraft back(IdentityDraft draft) {
    List<Verified.Use> uses =
        draft.uses().stream()
            .map(
                use ->
                    new Verified.Use(
                        new Citation(
                            use.citation().rule(),
                            use.citation().at(),
                            vectors(use.citation().vectors())),
                        use.fact(),
                        back(use.weight()),
                        squares(use.squares()),
                        use.vector().map(this::back)))
            .toList();
    return new IdentityDraft(
        draft.name(), uses, vectors(draft.basis()), squares(draft.squares()), back(draft.slack()));
  }

  private Scalar back(Scalar value) {
    return Polynomials.substitute(value, meaning);
  }

  private List<Vec> vectors(List<Vec> vectors) {
    return vectors.stream().map(vector -> vector.map(this::back)).toList();
  }

  private List<Square> squares(List<Square> squares) {
    return squares.stream()
        .map(
            square ->
                new Square(
                    back(square.weight()),
                    new Affine(square.coefficients()).map(this::back).terms()))
        .toList();
  }
}
