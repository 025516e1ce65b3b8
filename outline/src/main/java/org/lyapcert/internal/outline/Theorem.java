package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.sign;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/** Puts an outline together from the bounds on sequences and the tree of cases. */
final class Theorem {
  private static final Term START = Terms.natural(0);

  private final Verified verified;
  private final Verified.Proof proof;

  private final Names names;
  private final Setting setting;
  private final List<Proof.Have> parts = new ArrayList<>();

  private List<Known> bounds = List.of();

  Theorem(Verified verified, Names names) {
    Verified.Proof found = verified.proof();
    if (found == null)
      throw new NotExportable("the certificate holds only a counterexample, and no proof");
    this.verified = verified;
    this.names = names;
    proof = found;

    setting = Setting.of(verified.problem(), names);
  }

  Outline outline() {
    Steps steps = new Steps(names);
    bounds = new Bounds(setting, proof.bounds(), parts).prove(steps);
    Instance theorem = split(proof.cases(), List.of());
    return new Outline(
        setting.words().spaces(),
        setting.words().declared(),
        setting.hypotheses().list(),
        theorem.claim(),
        List.copyOf(parts),
        bounds.isEmpty() ? theorem.proof() : steps.close(List.of(), theorem.proof()));
  }

  /** The cases that share some conditions, which are the leaves of a tree. */
  private Instance split(List<Verified.Case> cases, List<Known> conditions) {
    int depth = conditions.size();
    if (cases.get(0).when().size() == depth) {
      Branch branch = new Branch(setting, verified, cases.get(0), conditions, bounds);
      Instance result = branch.prove();
      parts.addAll(branch.parts);

      return result;
    }
    Scalar polynomial = cases.get(0).when().get(depth);
    Term value = setting.quantities().coefficient(polynomial, START);
    String name = names.fresh("case_" + (depth + 1));
    List<Instance> sides = new ArrayList<>();
    List<Term> premises = List.of(sign(value, false), sign(negate(value), false));
    for (int side = 0; side < 2; side++) {
      boolean above = side == 0;
      sides.add(
          split(
              cases.stream().filter(c -> c.when().get(depth).equals(polynomial) == above).toList(),
              Stream.concat(conditions.stream(), Stream.of(new Known(name, premises.get(side))))
                  .toList()));
    }
    Instance above = sides.get(0);
    Instance below = sides.get(1);
    if (above.claim().equals(below.claim()))
      return new Instance(
          above.claim(), new Proof.Cases(value, name, above.proof(), below.proof()));
    // Each case has its own Lyapunov function, and so its own conclusion.
    Steps steps = new Steps(names);
    List<Known> halves = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      halves.add(
          steps.have(
              "half_",
              implies(premises.get(side), sides.get(side).claim()),
              new Proof.Block(List.of(name), List.of(), sides.get(side).proof())));
    }
    return new Instance(
        Terms.and(halves.get(0).claim(), halves.get(1).claim()),
        steps.close(List.of(), Lemma.BOTH.of(halves.get(0).proof(), halves.get(1).proof())));
  }
}
