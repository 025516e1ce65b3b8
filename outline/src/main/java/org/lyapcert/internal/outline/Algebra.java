package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;

/**
 * Normal forms, and the equations that follow from them. A term is ring and vector operations on
 * leaves. A leaf is an atom, or {@link Equations} rewrites it; an atom is a variable or a sequence
 * at a step, so no later rewrite can reach inside one.
 */
final class Algebra {
  private final Context context;
  private final Map<Term, Vec> vectors = new HashMap<>();
  private final Map<Term, Scalar> numbers = new HashMap<>();
  private final Map<String, Term> atoms = new HashMap<>();
  private final Map<Scalar, Term> written = new HashMap<>();
  private final Map<String, Scalar> symbols = new HashMap<>();
  private final Set<String> pending = new HashSet<>();
  private final Map<Term, Known> proved = new HashMap<>();

  Algebra(Context context) {
    this.context = context;
  }

  /** Makes a local variable stand for a coefficient, or for a symbol of its own. */
  void bind(Term variable, @Nullable Scalar value) {
    atoms.put(variable.name(), variable);
    numbers.put(variable, value == null ? Scalar.symbol(variable.name()) : value);
  }

  /** Forgets the symbol of a local variable, which has been solved for. */
  void unbind(Term variable) {
    numbers.keySet().removeIf(term -> term.contains(variable));
  }

  /** Makes a local variable stand for the image of an atom. */
  void bind(Term variable, Term map, Atom argument) {
    Atom image = argument.image(map.name(), variable.sort().name());
    atoms.put(image.name(), variable);
    vectors.put(variable, Vec.of(image));
  }

  Term atom(Atom atom) {
    return requireNonNull(atoms.get(atom.name()));
  }

  private String register(Term atom) {
    String name = atom.toString();
    atoms.put(name, atom);
    return name;
  }

  /** A coefficient of the certificate in the symbols of this proof. */
  Scalar local(Scalar value) {
    return value.isConstant() ? value : value.substitute(this::symbol);
  }

  /** Whether a coefficient has a symbol whose own value is being worked out. */
  boolean isPending(Scalar value) {
    return value.symbols().stream().anyMatch(pending::contains);
  }

  private Scalar symbol(String name) {
    Scalar value = symbols.get(name);
    if (value == null) {
      pending.add(name);
      value = number(context.setting.quantities().scalar(name, context.now));
      pending.remove(name);
      symbols.put(name, value);
    }
    return value;
  }

  Term term(Scalar value) {
    Term term = written.get(value);
    if (term == null) {
      term =
          new Coefficients(
                  symbol ->
                      symbol.equals("k")
                          ? Terms.real(context.k)
                          : requireNonNull(atoms.get(symbol)),
                  context.signs::root,
                  true)
              .term(value);
      written.put(value, term);
      numbers.put(term, value);
    }
    return term;
  }

  Term term(Vec value, Sort space) {
    List<Term> terms = new ArrayList<>();
    value.terms().forEach((atom, weight) -> terms.add(Terms.times(term(weight), atom(atom))));
    return Terms.add(terms, space);
  }

  Term term(Form value) {
    List<Term> terms = new ArrayList<>();
    value.terms().forEach((key, weight) -> terms.add(Terms.times(term(weight), monomial(key))));
    return Terms.add(terms, Sort.REAL);
  }

  Term monomial(org.lyapcert.internal.symbolic.Term key) {
    if (key instanceof org.lyapcert.internal.symbolic.Term.Product product)
      return Terms.inner(atom(product.left()), atom(product.right()));
    return key.equals(org.lyapcert.internal.symbolic.Term.ONE)
        ? Terms.ONE
        : requireNonNull(atoms.get(key.toString()));
  }

  /** The normal form of a vector or a coefficient. */
  Term normal(Term term) {
    return term.sort().isVector() ? term(vector(term), term.sort()) : term(number(term));
  }

  Scalar number(Term term) {
    Form form = form(term);
    if (!isConstant(form)) throw new IllegalStateException("not a coefficient: " + term);
    return form.get(org.lyapcert.internal.symbolic.Term.ONE);
  }

  private static boolean isConstant(Form form) {
    return form.terms().keySet().stream().allMatch(org.lyapcert.internal.symbolic.Term.ONE::equals);
  }

  Form form(Term t) {
    Scalar known = numbers.get(t);
    if (known != null) return Form.constant(known);
    if (isLeaf(t)) {
      Known equation = context.equations.of(t);
      if (equation != null) return form(equation.claim().arg(1));
      return context.setting.words().isNumber(t)
          ? Form.constant(Scalar.symbol(register(t)))
          : Form.unknown(register(t));
    }
    return switch (t.kind()) {
      case NUMBER -> Form.constant(t.number());
      case REAL -> Form.constant(natural(t.arg(0)));
      case ADD -> form(t.arg(0)).plus(form(t.arg(1)));
      case SUBTRACT -> form(t.arg(0)).minus(form(t.arg(1)));
      case NEGATE -> form(t.arg(0)).negate();
      case MULTIPLY -> {
        Form left = form(t.arg(0));
        yield isConstant(left)
            ? form(t.arg(1)).times(left.get(org.lyapcert.internal.symbolic.Term.ONE))
            : left.times(number(t.arg(1)));
      }
      case DIVIDE -> form(t.arg(0)).times(t.arg(1).number().inverse());
      case INVERSE -> Form.constant(number(t.arg(0)).inverse());
      case POWER -> Form.constant(number(t.arg(0)).pow(t.arg(1).integer()));
      case INNER -> vector(t.arg(0)).dot(vector(t.arg(1)));
      case NORM_SQUARED -> vector(t.arg(0)).squared();
      default -> throw new IllegalArgumentException(t.toString());
    };
  }

  /** A step or an exponent as a polynomial in k. */
  static Scalar natural(Term t) {
    return switch (t.kind()) {
      case NUMBER -> t.number();
      case SHIFT -> natural(t.arg(0)).plus(t.number());
      case ADD -> natural(t.arg(0)).plus(natural(t.arg(1)));
      case SUBTRACT -> natural(t.arg(0)).minus(natural(t.arg(1)));
      case MULTIPLY -> natural(t.arg(0)).times(natural(t.arg(1)));
      default -> Scalar.symbol("k");
    };
  }

  Vec vector(Term t) {
    Vec known = vectors.get(t);
    if (known != null) return known;
    return switch (t.kind()) {
      case ZERO -> Vec.ZERO;
      case ADD -> vector(t.arg(0)).plus(vector(t.arg(1)));
      case SUBTRACT -> vector(t.arg(0)).minus(vector(t.arg(1)));
      case NEGATE -> vector(t.arg(0)).negate();
      case SCALE -> vector(t.arg(1)).times(number(t.arg(0)));
      default -> {
        Known equation = context.equations.of(t);
        yield equation == null
            ? Vec.of(new Atom(register(t), t.sort().name()))
            : vector(equation.claim().arg(1));
      }
    };
  }

  private static boolean isLeaf(Term t) {
    return switch (t.kind()) {
      case VARIABLE, APPLY, SQRT, ABS, MIN, MAX, SUM, FIRST, SECOND -> true;
      case DIVIDE, POWER -> !t.arg(1).is(Kind.NUMBER);
      default -> false;
    };
  }

  /** Proves that two terms with one normal form are equal. */
  Proof equal(Term a, Term b) {
    if (a.equals(b)) return Lemma.SAME.at(a);
    if (a.is(Kind.PAIR))
      return Lemma.SAME_PAIR.of(equal(a.arg(0), b.arg(0)), equal(a.arg(1), b.arg(1)));
    Known own = isLeaf(a) ? context.equations.of(a) : null;
    return (own != null && own.claim().arg(1).equals(b) ? own : equal(a, b, "")).proof();
  }

  Known equal(Term a, Term b, String note) {
    Term claim = Terms.equal(a, b);
    Proof proof = proved.containsKey(claim) ? null : context.modulo.prove(a, b);
    if (proof != null) proved.put(claim, context.steps.have("e", claim, proof, note));
    return exactly(a, b, note);
  }

  /** The same where no equation of the range is needed. */
  Known exactly(Term a, Term b, String note) {
    Term claim = Terms.equal(a, b);
    Known known = proved.get(claim);
    if (known != null) return known;
    // The largest leaf lies in no other, so it is still as written when its turn comes.
    Set<Term> leaves = new LinkedHashSet<>();
    Set<Term> left = new LinkedHashSet<>();
    collect(claim, leaves, left);
    List<Known> rewrites = new ArrayList<>();
    while (!leaves.isEmpty()) {
      Term leaf = Collections.max(leaves, Comparator.comparingLong(Term::size));
      leaves.remove(leaf);
      Known equation = context.equations.of(leaf);
      if (equation == null) left.add(leaf);
      else {
        rewrites.add(equation);
        collect(equation.claim().arg(1), leaves, left);
      }
    }
    List<Known> nonzero =
        left.stream()
            .filter(term -> term.is(Kind.INVERSE))
            .map(term -> context.signs.nonzero(term.arg(0)))
            .toList();
    Proof proof = new Proof.Algebra(List.copyOf(rewrites), nonzero, context.signs.roots(left));
    known = context.steps.have("e", claim, proof, note);
    proved.put(claim, known);
    return known;
  }

  private static void collect(Term term, Set<Term> leaves, Set<Term> inverses) {
    if (isLeaf(term)) leaves.add(term);
    else if (term.is(Kind.INVERSE)) inverses.add(term);
    else if (!term.is(Kind.REAL)) term.args().forEach(arg -> collect(arg, leaves, inverses));
  }
}
