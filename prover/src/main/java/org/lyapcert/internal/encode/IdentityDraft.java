package org.lyapcert.internal.encode;

import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.verifier.Verified;

/** An identity that a search has found and nothing has checked. */
public record IdentityDraft(
    String name, List<Verified.Use> uses, List<Vec> basis, List<Square> squares, Scalar slack) {
  public IdentityDraft plusSlack(Scalar more) {
    return new IdentityDraft(name, uses, basis, squares, slack.plus(more));
  }

  /** The same identity, once its goal no longer has a multiple of the invariant taken off. */
  public IdentityDraft withInvariant(Scalar weight, Form invariant) {
    Verified.Use use =
        new Verified.Use(
            new Citation(Obligation.INVARIANT, List.of(), List.of()),
            new Fact.Inequality(invariant),
            weight,
            List.of(),
            Vec.ZERO);
    return new IdentityDraft(
        name, Stream.concat(Stream.of(use), uses.stream()).toList(), basis, squares, slack);
  }

  /**
   * Whether every weight is nonnegative and every coefficient defined, as the verifier will ask.
   */
  public boolean holdsOn(Range range) {
    List<Square> all =
        Stream.concat(squares.stream(), uses.stream().flatMap(use -> use.squares().stream()))
            .toList();
    Stream<Scalar> weights =
        Stream.of(
                Stream.of(slack),
                all.stream().map(Square::weight),
                uses.stream()
                    .filter(use -> use.fact() instanceof Fact.Inequality)
                    .map(Verified.Use::weight))
            .flatMap(s -> s);
    Stream<Vec> vectors =
        Stream.concat(
            basis.stream(),
            uses.stream()
                .flatMap(
                    use ->
                        Stream.concat(Stream.of(use.vector()), use.citation().vectors().stream())));
    Stream<Scalar> others =
        Stream.of(
                uses.stream().map(Verified.Use::weight),
                all.stream().flatMap(s -> s.coefficients().values().stream()),
                vectors.flatMap(v -> v.terms().values().stream()))
            .flatMap(s -> s);
    return weights.allMatch(weight -> range.defined(weight) && range.nonnegative(weight))
        && others.allMatch(range::defined);
  }

  public Certificate.Identity write(List<Certificate.Sign> signs) {
    return new Certificate.Identity(
        name,
        signs,
        uses.stream().map(Writing::use).toList(),
        Writing.combinations(basis),
        Writing.squares(squares),
        slack.toString());
  }
}
