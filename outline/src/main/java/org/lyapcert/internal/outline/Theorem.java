package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.K;
import static org.lyapcert.internal.outline.Terms.atMost;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.power;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.verifier.Verified;

/** States each kind of goal, and derives it from the identities of each case. */
final class Theorem {
  private static final Term START = Terms.natural(0);

  private final Verified verified;
  private final Verified.Proof proof;
  private final Goal goal;
  private final Names names;
  private final Setting setting;
  private final List<Proof.Have> parts = new ArrayList<>();
  private final List<Derivation> derivations = new ArrayList<>();
  private int lyapunovs;

  Theorem(Verified verified, Names names) {
    Verified.Proof found = verified.proof();
    if (found == null)
      throw new NotExportable("the certificate holds only a counterexample, and no proof");
    this.verified = verified;
    this.names = names;
    proof = found;
    goal = verified.problem().goal();
    setting = Setting.of(verified.problem(), names);
  }

  Outline outline() {
    Instance theorem = split(proof.cases(), List.of());
    return new Outline(
        setting.words().spaces(),
        setting.words().declared(),
        setting.hypotheses().list(),
        theorem.claim(),
        List.copyOf(parts),
        theorem.proof(),
        List.copyOf(derivations));
  }

  /** The cases that share some conditions, which are the leaves of a tree. */
  private Instance split(List<Verified.Case> cases, List<Known> conditions) {
    int depth = conditions.size();
    if (cases.get(0).when().size() == depth) return new Branch(cases.get(0), conditions).prove();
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

  private Term measure(Term step) {
    return setting.text().term(goal.measure(), step);
  }

  /** The proof of the goal in one case. */
  private final class Branch {
    private final Verified.Case own;
    private final List<Known> conditions;
    private final Induction induction;
    private final Steps steps = new Steps(names);
    private final List<Derivation.Identity> accounts = new ArrayList<>();
    private final Map<Term, Term> abbreviations = new HashMap<>();
    private @Nullable Term invariant;

    Branch(Verified.Case own, List<Known> conditions) {
      this.own = own;
      this.conditions = conditions;
      induction = own.induction();
    }

    Instance prove() {
      Instance result =
          switch (goal.kind()) {
            case RATE -> rate();
            case SUMMABLE -> summable();
            case MAXIMIZE -> once("bound", atMost(measure(START), coefficient(proof.value())));
            case CLAIM -> goal.moves() ? claim() : once("claim", inequality(START));
          };
      List<String> order = own.identities().stream().map(i -> i.obligation().name()).toList();
      accounts.sort(Comparator.comparingInt(account -> order.indexOf(account.name())));
      derivations.add(
          new Derivation(
              conditions.stream().map(Known::claim).toList(),
              invariant,
              induction.start(),
              List.copyOf(accounts)));
      return new Instance(result.claim(), steps.close(List.of(), result.proof()));
    }

    private Term coefficient(Scalar value) {
      return setting.quantities().coefficient(value, START);
    }

    private Instance once(String name, Term claim) {
      return new Instance(claim, part(name, claim));
    }

    /** Adds an identity as a part, and proves the claim, for all k where the identity is so. */
    private Proof part(String name, Term claim) {
      Verified.Identity identity =
          own.identities().stream()
              .filter(i -> i.obligation().name().equals(name))
              .findFirst()
              .orElseThrow();
      boolean general = identity.run().window().now().relative();
      Term whole = claim;
      for (int i = conditions.size() - 1; i >= 0; i--)
        whole = implies(conditions.get(i).claim(), whole);
      if (general) whole = forall(K, whole);
      String identifier = names.fresh(name + "_holds");
      IdentityProof prover = new IdentityProof(setting, identity, abbreviations);
      parts.add(
          new Proof.Have(
              identifier,
              whole,
              prover.prove(whole, conditions.size()),
              "the identity `" + name + "`"));
      accounts.add(prover.account(claim.is(Kind.IMPLIES) ? claim.arg(1) : claim));
      List<Proof> premises = conditions.stream().map(Known::proof).toList();
      if (!general || premises.isEmpty()) return new Proof.Use(identifier, List.of(), premises);
      Proof use = new Proof.Use(identifier, List.of(K), premises);
      return steps.have("part_", forall(K, claim), forEachStep(use)).proof();
    }

    private Proof forEachStep(Proof atK) {
      return new Proof.Block(List.of(K.name()), List.of(), atK);
    }

    private Term lyapunov(Term step) {
      return setting.quantities().lyapunov(requireNonNull(induction.lyapunov()), step);
    }

    private Term defineLyapunov() {
      Term v = setting.words().lyapunov(lyapunovs++);
      setting.hypotheses().define(v, "", lyapunov(K));
      return v;
    }

    private Instance rate() {
      Term v = defineLyapunov();
      Term factor = factor();
      Term e = lambda(K, measure(K));
      Proof nonnegative = nonnegative(factor);
      Term now = Terms.apply(v, K);
      Term initial = Terms.apply(v, START);
      Term claim = forall(K, atMost(measure(K), multiply(power(factor, K), initial)));
      Proof geometric =
          Lemma.GEOMETRIC.at(
              List.of(e, v, factor),
              nonnegative,
              part("measure", atMost(measure(K), now)),
              part("decrease", atMost(Terms.apply(v, shift(K, 1)), multiply(factor, now))));
      Induction.Constant constant = induction.constant();
      if (constant == null) return new Instance(claim, geometric);
      List<Term> squares =
          constant.distance().stream()
              .map(vector -> setting.quantities().vectors(vector, START))
              .map(vector -> Quantities.dot(vector, vector))
              .toList();
      Term bound = multiply(coefficient(constant.factor()), Terms.add(squares, Sort.REAL));
      Proof first = steps.have("rate_", claim, geometric).proof();
      return new Instance(
          Terms.and(claim, forall(K, atMost(measure(K), multiply(power(factor, K), bound)))),
          Lemma.BOTH.of(
              first,
              Lemma.GEOMETRIC_CONSTANT.at(
                  List.of(e, factor),
                  nonnegative,
                  first,
                  part("constant", atMost(initial, bound)))));
    }

    /** The factor, as the square of the rate where that is stated or rational. */
    private Term factor() {
      Expr stated = goal.limit();
      if (stated != null && verified.claimed() == null)
        return power(setting.text().term(stated, START), 2);
      if (proof.value() instanceof Rational r) {
        Rational rate = Rational.of(r.numerator().sqrt(), r.denominator().sqrt());
        if (rate.squared().equals(r)) return power(Terms.number(rate), 2);
      }
      return coefficient(proof.value());
    }

    private Proof nonnegative(Term factor) {
      if (factor.is(Kind.POWER)) return Lemma.SQUARE_NONNEG.at(factor.arg(0));
      Context context = new Context(setting, own.identities().get(0));
      Proof block = context.steps.close(List.of(), context.signs.of(factor, false));
      return steps.have("factor_", sign(factor, false), block).proof();
    }

    private Instance summable() {
      Term v = defineLyapunov();
      Term sum = setting.text().sum(goal.measure(), K);
      Term now = Terms.apply(v, K);
      return new Instance(
          forall(K, atMost(sum, Terms.apply(v, START))),
          Lemma.TELESCOPE.at(
              List.of(sum.arg(0), v),
              part("nonnegative", sign(now, false)),
              part("decrease", atMost(measure(K), subtract(now, Terms.apply(v, shift(K, 1)))))));
    }

    private Term inequality(Term step) {
      return atMost(measure(step), setting.text().term(requireNonNull(goal.limit()), step));
    }

    private Term invariant(Term step) {
      return atMost(lyapunov(step), Terms.ZERO);
    }

    private Instance claim() {
      int start = induction.start();
      int from = Math.max(start, goal.from());
      Term general = inequality(shift(K, from));
      Proof later;
      if (induction.lyapunov() == null) later = part("claim", general);
      else {
        Term w = setting.words().binder("W", Sort.function(Sort.NATURAL, Sort.REAL));
        for (Term at :
            List.of(Terms.natural(start), shift(K, start + 1), shift(K, from), shift(K, start)))
          abbreviations.put(invariant(at).arg(0), Terms.apply(w, at));
        invariant = Terms.equal(Terms.apply(w, K), lyapunov(K));
        Term held = invariant(shift(K, start));
        Proof step = part("step", implies(held, invariant(shift(K, start + 1))));
        Proof.Use last = (Proof.Use) part("claim", implies(invariant(shift(K, from)), general));
        Proof base = part("base", invariant(Terms.natural(start)));
        Known always =
            steps.have(
                "invariant_", forall(K, held), Lemma.BY_INDUCTION.at(lambda(K, held), base, step));
        Proof premise = new Proof.Use(always.name(), List.of(shift(K, from - start)), List.of());
        Proof use = new Proof.Use(last.name(), List.of(K), List.of(premise));
        later = steps.have("later_", forall(K, general), forEachStep(use)).proof();
      }
      for (int n = from - 1; n >= goal.from(); n--) {
        later =
            Lemma.FIRST_AND_LATER.at(
                lambda(K, inequality(shift(K, n))),
                part("claim at " + n, inequality(Terms.natural(n))),
                later);
      }
      if (goal.from() == 0) return new Instance(forall(K, inequality(K)), later);
      Term first = Terms.natural(goal.from());
      return new Instance(
          forall(K, implies(atMost(first, K), inequality(K))),
          Lemma.FROM_STEP.at(List.of(lambda(K, inequality(K)), first), later));
    }
  }
}
