package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.SignProofs.Signed;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;

/** The square roots of symbols: each is an atom, or a multiple of earlier ones, as in the run. */
final class Roots {
  private final Context context;
  private final Map<Term, Ref> refs = new HashMap<>();

  Roots(Context context) {
    this.context = context;
  }

  static boolean isRoot(Ref ref) {
    return ref.label().startsWith("sqrt#");
  }

  private Term leaf(Ref ref) {
    return context.setting.quantities().scalar(ref.toString(), context.now);
  }

  /** The run's name for a root; none if it is the root of a constant. */
  private @Nullable Ref named(Term leaf) {
    if (refs.isEmpty())
      context.run.ledger().numbers().keySet().stream()
          .filter(Roots::isRoot)
          .forEach(ref -> refs.putIfAbsent(leaf(ref), ref));
    return refs.get(leaf);
  }

  /** The equation of a root with its value, or null if the root is a symbol of its own. */
  @Nullable Known value(Term leaf) {
    Algebra algebra = context.algebra;
    Ref ref = named(leaf);
    Scalar written = ref == null ? null : context.run.ledger().numbers().get(ref);
    if (written != null && written.equals(Scalar.symbol(String.valueOf(ref)))) return null;
    if (written == null && !algebra.number(leaf.arg(0)).isConstant())
      throw new NotExportable("the proof needs a root that its run does not take");
    Scalar value =
        written == null
            ? context.setting.problem().field().sqrt(algebra.number(leaf.arg(0)))
            : algebra.local(written);
    Term root = algebra.term(value);
    Proof square = algebra.equal(Terms.power(root, 2), leaf.arg(0));
    Proof sign =
        written == null || value.isConstant()
            ? context.signs.of(root, false)
            : context.signs.restate(root, product(written)).weak();
    return context.steps.have("e", Terms.equal(leaf, root), Lemma.ROOT_EQ.of(square, sign));
  }

  /** The sign of a nonnegative factor times at most two roots. */
  private Signed product(Scalar value) {
    List<String> roots = value.symbols().stream().filter(name -> isRoot(Ref.parse(name))).toList();
    // Most roots first: a witness for the whole value may rest on what is being proved.
    Deque<List<String>> choices = new ArrayDeque<>(List.of(List.of()));
    roots.forEach(root -> choices.push(List.of(root)));
    for (int i = 0; i < roots.size(); i++) {
      for (int j = 0; j < i; j++) choices.push(List.of(roots.get(j), roots.get(i)));
    }
    for (List<String> choice : choices) {
      Scalar factor = choice.stream().map(Scalar::symbol).reduce(value, Scalar::over);
      if (!context.signs.isNonnegative(context.algebra.local(factor))) continue;
      return choice.stream()
          .map(name -> sign(Ref.parse(name), false))
          .reduce(context.signs.of(context.algebra.local(factor), false), Signed::times);
    }
    throw new NotExportable("the certificate has no witness for the sign of " + value);
  }

  /** The sign of a root that is a symbol. */
  Signed sign(Ref ref, boolean strict) {
    Known let = requireNonNull(context.equations.of(leaf(ref)));
    Proof proof =
        strict
            ? Lemma.ROOT_POS.of(let.proof(), context.signs.of(leaf(ref).arg(0), true))
            : Lemma.ROOT_NONNEG.of(let.proof());
    return new Signed(let.claim().arg(1), proof, strict);
  }

  /** The square of a root that is a symbol. */
  Instance square(Ref ref) {
    Known let = requireNonNull(context.equations.of(leaf(ref)));
    Term radicand = leaf(ref).arg(0);
    return new Instance(
        Terms.equal(Terms.power(let.claim().arg(1), 2), radicand),
        Lemma.ROOT_SQUARE_WEAK.of(let.proof(), context.signs.of(radicand, false)));
  }
}
