package org.lyapcert.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Prices;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.sdp.Dense;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Linear;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.verifier.Verified;

/** One identity with unknown multipliers, as part of a program. */
public final class Ansatz {
  /** A fact's multiplier: a block of the program, or for an equality a free variable. */
  private record Slot(Frame.Known known, int index, int variable) {}

  private final Frame frame;
  private final Map<Integer, Form> goal;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Integer, List<Atom>> grams = new LinkedHashMap<>();
  private final int slack;

  /** The equality that makes each unknown value cancel. */
  private final Map<Term, Affine> values = new LinkedHashMap<>();

  /** What is left of the goal after the facts, for each term. */
  private final Map<Term, Map<Integer, Scalar>> rest = new LinkedHashMap<>();

  public Ansatz(Program.Builder program, Frame frame, Map<Integer, Form> goal) {
    this(program, frame, goal, null, UnaryOperator.identity());
  }

  /**
   * Adds the identity to a program.
   *
   * @param goal the goal's part that each variable multiplies
   * @param hypothesis the invariant, to be used as one more fact
   * @param instance applied to every coefficient
   */
  public Ansatz(
      Program.Builder program,
      Frame frame,
      Map<Integer, Form> goal,
      @Nullable Form hypothesis,
      UnaryOperator<Scalar> instance) {
    this.frame = frame;
    this.goal = goal;
    Coordinates coordinates = frame.coordinates();
    goal.forEach((variable, form) -> add(variable, coordinates.convert(form), Rational.ONE));
    if (hypothesis != null) {
      use(
          program,
          new Frame.Known(
              new Citation(Obligation.INVARIANT, List.of(), List.of()),
              new Fact.Inequality(hypothesis),
              List.of(coordinates.convert(hypothesis))));
    }
    frame.facts.forEach(known -> use(program, known));

    Function<Term, Affine> entry =
        term -> new Affine(rest.getOrDefault(term, Map.of())).map(instance);
    Map<String, Set<Atom>> spaces = new TreeMap<>();
    rest.forEach(
        (term, coefficients) -> {
          if (coefficients.isEmpty()) return;
          if (term instanceof Term.Product p)
            spaces
                .computeIfAbsent(p.left().space(), space -> new HashSet<>())
                .addAll(List.of(p.left(), p.right()));
          else if (!term.equals(Term.ONE)) values.put(term, entry.apply(term));
        });
    values.values().forEach(program::zero);
    for (Set<Atom> space : spaces.values()) {
      List<Atom> atoms =
          space.stream()
              .sorted(Comparator.comparing(Atom::name))
              .sorted(coordinates.order())
              .toList();
      grams.put(
          program.semidefinite(
              atoms.size(),
              (i, j) ->
                  entry
                      .apply(Term.product(atoms.get(i), atoms.get(j)))
                      .times(i.equals(j) ? Rational.ONE : Rational.HALF)),
          atoms);
    }
    slack = program.nonnegative(entry.apply(Term.ONE));
  }

  private void use(Program.Builder program, Frame.Known known) {
    Scalar minus = Rational.ONE.negate();
    if (known.fact() instanceof Fact.Semidefinite psd) {
      int size = psd.matrix().size();
      slots.add(
          new Slot(
              known,
              program.semidefinite(
                  size,
                  (i, j) -> {
                    int variable = program.variable();
                    add(
                        variable,
                        known.forms().get(i * size + j),
                        i.equals(j) ? minus : minus.times(2));
                    return Affine.of(variable);
                  }),
              -1));
    } else {
      int variable = program.variable();
      add(variable, known.forms().get(0), minus);
      slots.add(
          new Slot(
              known,
              known.fact() instanceof Fact.Inequality
                  ? program.nonnegative(Affine.of(variable))
                  : variable,
              variable));
    }
  }

  /** What a block of the program stands for, or null if it is not this identity's. */
  public @Nullable String describe(int block) {
    if (grams.containsKey(block)) return "the matrix of squares";
    if (block == slack) return "the constant left over";
    return slots.stream()
        .filter(slot -> slot.index == block && !(slot.known.fact() instanceof Fact.Equality))
        .map(slot -> "the multiplier of " + slot.known.citation())
        .findFirst()
        .orElse(null);
  }

  /** The variable that multiplies each fact that is not a matrix. */
  public Map<Citation, Integer> multipliers() {
    Map<Citation, Integer> multipliers = new LinkedHashMap<>();
    for (Slot slot : slots) {
      if (slot.variable >= 0) multipliers.put(slot.known.citation(), slot.variable);
    }
    return multipliers;
  }

  /** The run that the dual solution of a least bound stands for. */
  public Valuation worstCase(Prices prices) {
    Map<Atom, double[]> vectors = new HashMap<>();
    int dimension = grams.values().stream().mapToInt(List::size).max().orElse(1);
    grams.forEach(
        (block, atoms) -> {
          double[][] gram = new double[atoms.size()][atoms.size()];
          for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j < gram.length; j++) gram[i][j] = prices.entry(block, i, j);
          }
          double[][] factor = Dense.principalFactor(gram);
          for (int i = 0; i < gram.length; i++)
            vectors.put(atoms.get(i), Arrays.copyOf(factor[i], dimension));
        });
    Valuation centered = new Valuation(dimension, vectors, prices.of(values));
    Coordinates coordinates = frame.coordinates();
    Map<Atom, double[]> atoms = new HashMap<>();
    coordinates.atoms().forEach(atom -> atoms.put(atom, centered.of(coordinates.image(atom))));
    Valuation tilted = new Valuation(dimension, atoms, centered.values());
    Map<Term, Double> unknowns = new HashMap<>(centered.values());
    for (Call call : frame.calls())
      call.sample()
          .value()
          .terms()
          .keySet()
          .forEach(term -> unknowns.put(term, tilted.of(coordinates.center(Form.of(term)))));
    return new Valuation(dimension, atoms, unknowns);
  }

  private void add(int variable, Form form, Scalar factor) {
    form.terms()
        .forEach(
            (term, coefficient) ->
                Linear.accumulate(
                    rest.computeIfAbsent(term, key -> new LinkedHashMap<>()),
                    variable,
                    coefficient.times(factor)));
  }

  /**
   * The identity that a solution gives. Its signs are left for the caller.
   *
   * @param factor the factor of the program's negative keys
   */
  public IdentityDraft read(String name, Solution solution, Scalar factor) {
    List<Verified.Use> uses = new ArrayList<>();
    for (Slot slot : slots) {
      Fact fact = slot.known.fact();
      List<Square> squares =
          fact instanceof Fact.Semidefinite ? solution.squares(slot.index) : List.of();
      Scalar weight =
          fact instanceof Fact.Inequality
              ? solution.scalar(slot.index)
              : fact instanceof Fact.Equality ? solution.value(slot.index) : Rational.ZERO;
      if (!weight.isZero() || !squares.isEmpty())
        uses.add(new Verified.Use(slot.known.citation(), fact, weight, squares, Vec.ZERO));
    }
    List<Vec> basis = new ArrayList<>();
    List<Square> squares = new ArrayList<>();
    grams.forEach(
        (block, atoms) -> {
          List<Integer> used =
              solution.squares(block).stream()
                  .flatMap(square -> square.coefficients().keySet().stream())
                  .distinct()
                  .sorted()
                  .toList();
          int offset = basis.size();
          used.forEach(i -> basis.add(frame.coordinates().basis(atoms.get(i))));
          for (Square square : solution.squares(block)) {
            Map<Integer, Scalar> coefficients = new TreeMap<>();
            square
                .coefficients()
                .forEach(
                    (i, coefficient) ->
                        coefficients.put(offset + Collections.binarySearch(used, i), coefficient));
            squares.add(new Square(square.weight(), coefficients));
          }
        });
    if (!frame.equations.isEmpty()) addEquations(solution, factor, uses, basis, squares);
    return new IdentityDraft(name, uses, basis, squares, solution.scalar(slack));
  }

  /** The program worked modulo the equations; what it left over is a multiple of them. */
  private void addEquations(
      Solution solution,
      Scalar factor,
      List<Verified.Use> uses,
      List<Vec> basis,
      List<Square> squares) {
    Map<Term, Scalar> left = new LinkedHashMap<>();
    goal.forEach(
        (j, form) ->
            form.addTo(left, solution.value(Program.variable(j)).times(Program.factor(j, factor))));
    for (Verified.Use use : uses) {
      if (use.fact() instanceof Fact.Semidefinite psd)
        subtract(left, use.squares(), (i, j) -> psd.matrix().get(i).get(j));
      else use.fact().forms().get(0).addTo(left, use.weight().negate());
    }
    subtract(left, squares, (i, j) -> basis.get(i).dot(basis.get(j)));
    List<Vec> multipliers = frame.coordinates().multipliers(new Form(left));
    for (int e = 0; e < multipliers.size(); e++) {
      Citation citation = frame.equations.get(e);
      if (!multipliers.get(e).isZero())
        uses.add(
            new Verified.Use(
                citation,
                Facts.derive(frame.run(), citation),
                Rational.ZERO,
                List.of(),
                multipliers.get(e)));
    }
  }

  private static void subtract(
      Map<Term, Scalar> from, List<Square> squares, BiFunction<Integer, Integer, Form> entry) {
    Map<List<Integer>, Scalar> matrix = new LinkedHashMap<>();
    for (Square square : squares) {
      square
          .coefficients()
          .forEach(
              (i, a) ->
                  square
                      .coefficients()
                      .forEach(
                          (j, b) ->
                              Linear.accumulate(
                                  matrix,
                                  List.of(Math.min(i, j), Math.max(i, j)),
                                  a.times(b).times(square.weight()))));
    }
    matrix.forEach((at, weight) -> entry.apply(at.get(0), at.get(1)).addTo(from, weight.negate()));
  }
}
