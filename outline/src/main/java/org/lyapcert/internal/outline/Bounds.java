package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.K;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.natural;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.verifier.Verified;

/** The bounds on sequences, proved together by one induction on numbers. */
final class Bounds {
  private final Setting setting;
  private final List<Verified.Bound> bounds;
  private final List<Proof.Have> parts;

  /** The proofs of the first step and of the next are added to the parts. */
  Bounds(Setting setting, List<Verified.Bound> bounds, List<Proof.Have> parts) {
    this.setting = setting;
    this.bounds = bounds;
    this.parts = parts;
  }

  /** Each bound at every step. */
  List<Known> prove(Steps steps) {
    if (bounds.isEmpty()) return List.of();
    List<Term> claims =
        bounds.stream()
            .map(
                bound ->
                    sign(
                        setting.quantities().coefficient(bound.claim().value(), K),
                        bound.claim().strict()))
            .toList();
    Term all = claims.stream().reduce(Terms::and).orElseThrow();
    Known before = new Known(steps.name("bounds_before"), all);
    List<Proof> premises = halves(before.proof());
    List<Proof> first = new ArrayList<>();
    List<Proof> next = new ArrayList<>();
    for (int i = 0; i < bounds.size(); i++) {
      Verified.Bound bound = bounds.get(i);
      Context base = new Context(setting, bound.base(), bound.baseSigns());
      first.add(
          new Proof.Use(
              part(base, List.of(), claims.get(i).substitute(K, natural(0))),
              List.of(),
              List.of()));
      Context step = new Context(setting, bound.step(), bound.stepSigns());
      next.add(
          new Proof.Use(
              part(step, claims, claims.get(i).substitute(K, shift(K, 1))), List.of(K), premises));
    }
    Known lasts =
        steps.have(
            "bounds_last",
            forall(K, implies(all, all.substitute(K, shift(K, 1)))),
            new Proof.Block(List.of(K.name(), before.name()), List.of(), both(next)));
    Known always =
        steps.have(
            "bounds_",
            forall(K, all),
            Lemma.BY_INDUCTION.at(lambda(K, all), both(first), lasts.proof()));
    List<Proof> each = halves(new Proof.Use(always.name(), List.of(K), List.of()));
    return IntStream.range(0, claims.size())
        .mapToObj(
            i ->
                steps.have(
                    "bound_",
                    forall(K, claims.get(i)),
                    new Proof.Block(List.of(K.name()), List.of(), each.get(i))))
        .toList();
  }

  private static Proof both(List<Proof> proofs) {
    return proofs.stream().reduce((a, b) -> Lemma.BOTH.of(a, b)).orElseThrow();
  }

  private List<Proof> halves(Proof all) {
    Deque<Proof> each = new ArrayDeque<>(List.of(all));
    while (each.size() < bounds.size()) {
      Proof rest = each.pop();
      each.push(Lemma.RIGHT_HALF.of(rest));
      each.push(Lemma.LEFT_HALF.of(rest));
    }
    return List.copyOf(each);
  }

  /** Adds the part that a sign follows, at step 0 or from the bounds at any k; gives its name. */
  private String part(Context context, List<Term> given, Term claim) {
    List<String> introduced = new ArrayList<>(given.isEmpty() ? List.of() : List.of(K.name()));
    for (Term bound : given) {
      introduced.add(context.steps.name("bound"));
      context.bounds.add(new Known(introduced.get(introduced.size() - 1), bound));
    }
    Term whole = claim;
    for (int i = given.size() - 1; i >= 0; i--) whole = implies(given.get(i), whole);
    Proof proof =
        context.steps.close(introduced, context.signs.of(claim.arg(1), claim.is(Kind.LESS)));
    String name = setting.names().fresh(given.isEmpty() ? "bound_starts" : "bound_lasts");
    parts.add(
        new Proof.Have(
            name, given.isEmpty() ? whole : forall(K, whole), proof, "a bound on the sequences"));
    return name;
  }
}
