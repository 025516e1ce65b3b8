package org.lyapcert.internal.unroll;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;

/** Noise is orthogonal, in the mean, to each vector that is a function of what came before it. */
public final class Noise {
  /** The rule: the noise or its image under linear maps, and such a vector. */
  public static final String UNBIASED = "unbiased";

  private final Run run;
  private final Step step;

  /** The labels and names in the lines of the step, and in those above the noise. */
  private final Set<String> inStep = new HashSet<>();

  private final Set<String> above = new HashSet<>();
  private final Map<Atom, Boolean> known = new HashMap<>();

  private Noise(Run run, Ref noise) {
    this.run = run;
    this.step = requireNonNull(noise.step());
    for (Statement statement : run.problem().step()) {
      if (statement instanceof Statement.Declare s && s.name().name().equals(noise.label()))
        above.addAll(inStep);
      statement.expressions().stream()
          .flatMap(e -> e.parts().stream())
          .filter(part -> part.op() == Op.PICK || !part.label().isEmpty())
          .forEach(part -> inStep.add(part.label().isEmpty() ? part.name() : part.label()));
    }
  }

  private static @Nullable Noise of(Run run, Atom atom) {
    Ref ref = Ref.parse(atom.root().name());
    Expr origin = run.ledger().origins.get(ref);
    return origin != null && origin.isNoise()
        ? run.ledger().noise.computeIfAbsent(ref, key -> new Noise(run, key))
        : null;
  }

  static Fact derive(Run run, Citation citation) {
    List<Vec> pair =
        citation.at().stream().map(name -> run.vector(name.toString(), Step.K)).toList();
    for (Atom atom : pair.size() == 2 ? pair.get(0).terms().keySet() : Set.<Atom>of()) {
      Noise noise = of(run, atom);
      if (noise == null || !noise.knows(pair.get(1)))
        throw new UnknownNameException("the rule does not apply: " + citation);
    }
    if (pair.size() != 2) throw new UnknownNameException("the rule takes two vectors: " + citation);
    return new Fact.Equality(pair.get(0).dot(pair.get(1)));
  }

  private boolean knows(Vec vector) {
    return vector.terms().keySet().stream().allMatch(atom -> knows(atom.root()));
  }

  private boolean knows(Atom atom) {
    Work.spend(2);
    Boolean answer = known.get(atom);
    if (answer == null) {
      answer = decide(Ref.parse(atom.name()));
      known.put(atom, answer);
    }
    return answer;
  }

  private boolean decide(Ref name) {
    Ref ref = new Ref(name.label().replaceFirst("\\.[0-9]+$", ""), name.step());
    Expr origin = Ledger.find(run.ledger().origins, ref, "vector");
    Step at = ref.step();
    if (!origin.uses(Expr.Use.VARIABLE)
        && !origin.uses(Expr.Use.BOUND)
        && !origin.isRandom()
        && at == null) return true;
    boolean comparable =
        at != null
            && at.relative() == step.relative()
            && at.offset() <= step.offset()
            && step.knowing(at.offset()).path().equals(at.path());
    // A state is an atom only at the first step of a window, and the start is not random.
    if (origin.op() == Op.STATE) return comparable || Step.ZERO.equals(at);
    boolean earlier =
        comparable
            && (requireNonNull(at).offset() < step.offset() ? inStep : above).contains(ref.label());
    Call call = run.ledger().calls.get(ref);
    if (call != null)
      return (earlier || call.oracle().is(Trait.SINGLE_VALUED))
          && call.sample().point().blocks().stream().allMatch(this::knows);
    if (origin.op() == Op.PROX)
      return at != null
          && (earlier || run.problem().oracle(origin.arg(0).name()).is(Trait.CONVEX))
          && knows(run.evaluator.vector(origin.arg(2), at));
    return earlier
        && (origin.op() == Op.PICK
            || (origin.op() == Op.ARGMIN
                && origin.find(part -> part.op() == Op.NEXT && part.isRandom()).isEmpty()));
  }

  /** The atoms of the steps that some calls are made in, with the states that follow. */
  static Set<Atom> atoms(Run run, Collection<Call> calls) {
    int last =
        calls.stream()
            .map(call -> call.ref().step())
            .filter(Objects::nonNull)
            .mapToInt(Step::offset)
            .max()
            .orElse(Integer.MAX_VALUE);
    Set<Atom> atoms = new LinkedHashSet<>();
    run.ledger()
        .vectors
        .forEach(
            (ref, vector) -> {
              if (ref.step() == null || ref.step().offset() <= last)
                atoms.addAll(vector.terms().keySet());
            });
    return atoms;
  }

  /** The instances of the rule among those atoms. */
  static List<Citation> among(Run run, Collection<Call> calls) {
    List<Citation> citations = new ArrayList<>();
    Set<Atom> atoms = run.problem().isRandom() ? atoms(run, calls) : Set.of();
    for (Atom atom : atoms) {
      Noise noise = of(run, atom);
      for (Atom other : noise == null ? Set.<Atom>of() : atoms) {
        if (other.space().equals(atom.space()) && requireNonNull(noise).knows(other.root()))
          citations.add(
              new Citation(
                  UNBIASED, List.of(Ref.parse(atom.name()), Ref.parse(other.name())), List.of()));
      }
    }
    return citations;
  }
}
