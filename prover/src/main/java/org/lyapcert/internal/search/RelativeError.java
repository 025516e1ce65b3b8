package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.family.Pivoting;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Surd;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Univariate;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.verifier.Verified;

/**
 * An assumption |e|² ≤ c²|u|² whose size c may be zero. In a tight proof its multiplier grows like
 * 1/c, so the identity is found for c > 0 and then rewritten by the Cauchy-Schwarz inequality.
 *
 * @param pick the atom that e has and u has not
 */
record RelativeError(Ref assumption, Atom pick, Vec error, Vec reference, Scalar size) {
  /** The assumptions of this kind in a run. */
  static List<RelativeError> vanishing(Run run) {
    List<RelativeError> found = new ArrayList<>();
    run.ledger()
        .assumptions()
        .forEach(
            (ref, fact) -> {
              if (fact instanceof Fact.Inequality)
                read(ref, fact.forms().get(0), run).ifPresent(found::add);
            });
    return found;
  }

  private static Optional<RelativeError> read(Ref ref, Form form, Run run) {
    if (!form.terms().keySet().stream().allMatch(Term.Product.class::isInstance))
      return Optional.empty();
    List<Atom> atoms = Gram.atoms(form);
    for (Atom pick : atoms) {
      if (!form.get(Term.product(pick, pick)).equals(Rational.ONE.negate())) continue;
      Vec error = Gram.row(form, pick).negate();
      Form rest = form.plus(error.squared());
      if (rest.isZero()) continue;
      Atom lead = Gram.atoms(rest).get(0);
      Scalar square = rest.get(Term.product(lead, lead));
      Scalar root =
          square.isConstant() ? null : Univariate.sqrt(square, run.problem().field().copy());
      if (root == null || root instanceof Surd) continue;
      Vec reference = Gram.row(rest, lead).times(square.inverse());
      Scalar size = run.range().nonnegative(root) ? root : root.negate();
      if (reference.squared().times(square).equals(rest)
          && run.range().nonnegative(size)
          && !run.range().positive(size))
        return Optional.of(new RelativeError(ref, pick, error, reference, size));
    }
    return Optional.empty();
  }

  /**
   * The same identity, by λ(c²|u|² - |e|² + |e - cw|²) = λc(c|u|² + c|w|² - 2⟨e, w⟩), for the
   * square |e - cw|² that takes e out of what is left over.
   */
  Optional<IdentityDraft> withoutPole(IdentityDraft draft, Run run) {
    Verified.Use old =
        draft.uses().stream()
            .filter(
                use ->
                    use.citation().rule().equals(assumption.toString())
                        && use.citation().at().isEmpty())
            .findFirst()
            .orElse(null);
    Form left =
        Form.ZERO.plusAll(
            draft.squares().stream()
                .map(
                    square ->
                        Vec.ZERO
                            .plusAll(
                                square.coefficients().entrySet().stream()
                                    .map(
                                        term ->
                                            draft.basis().get(term.getKey()).times(term.getValue()))
                                    .toList())
                            .squared()
                            .times(square.weight()))
                .toList());
    Scalar weight = left.get(Term.product(pick, pick));
    if (old == null || weight.isZero() || run.range().defined(old.weight()))
      return Optional.of(draft);
    Vec whole = Gram.row(left, pick).times(weight.inverse());
    Scalar spare = old.weight().minus(weight);
    boolean fromFact = run.range().defined(spare) && run.range().nonnegative(spare);
    Scalar taken = fromFact ? weight : old.weight();
    Citation citation =
        new Citation(
            Facts.SCHWARZ,
            List.of(assumption),
            List.of(
                error, reference, reference.times(size), error.minus(whole).times(size.inverse())));
    List<Verified.Use> uses = new ArrayList<>(draft.uses());
    uses.remove(old);
    uses.add(
        new Verified.Use(
            citation, Facts.derive(run, citation), taken.times(size), List.of(), Vec.ZERO));
    if (fromFact && !spare.isZero())
      uses.add(new Verified.Use(old.citation(), old.fact(), spare, List.of(), Vec.ZERO));
    Form rest = left.plus(taken.negate(), whole.squared());
    List<Atom> atoms = Gram.atoms(rest);
    return Optional.ofNullable(Pivoting.squares(Gram.matrix(rest, atoms), run.range()))
        .map(
            squares ->
                new IdentityDraft(
                    draft.name(),
                    uses,
                    atoms.stream().map(Vec::of).toList(),
                    squares,
                    draft.slack()));
  }
}
