package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.holds;
import static org.lyapcert.internal.outline.Terms.shift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Outline.Hypothesis;
import org.lyapcert.internal.outline.Outline.Hypothesis.Role;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/**
 * What a theorem assumes. That a function is finite, or has a subgradient, where the problem only
 * writes its value is added when the proof first needs it.
 */
final class Hypotheses {
  /** A hypothesis at one step. */
  record Instance(Term claim, Proof proof) {
    /** The same at a value of its first FORALL, which comes before any premise. */
    Instance at(Term value) {
      Proof.Use use = (Proof.Use) proof;
      List<Term> arguments = Stream.concat(use.arguments().stream(), Stream.of(value)).toList();
      return new Instance(claim.at(value), new Proof.Use(use.name(), arguments, List.of()));
    }

    /** What follows from its first premise. */
    Instance given(Proof premise) {
      Proof.Use use = (Proof.Use) proof;
      List<Proof> premises = Stream.concat(use.premises().stream(), Stream.of(premise)).toList();
      return new Instance(claim.arg(1), new Proof.Use(use.name(), use.arguments(), premises));
    }
  }

  private record Key(Role role, String source, @Nullable Term step) {}

  private final Sites sites;
  private final Vocabulary words;
  private final Translator text;
  private final Names names;

  final Schedules schedules;
  private final Map<Key, Hypothesis> all = new LinkedHashMap<>();
  private final Map<Term, Hypothesis> definitions = new HashMap<>();
  private final Map<Term, Function<Term, Instance>> updates = new HashMap<>();
  private final Map<Term, Function<Term, Instance>> starts = new HashMap<>();

  /** The first step at which the problem writes each call. */
  private final Map<String, Integer> firstSteps = new HashMap<>();

  Hypotheses(Problem problem, Sites sites, Vocabulary words, Translator text, Names names) {
    this.sites = sites;
    this.words = words;
    this.text = text;
    this.names = names;
    schedules = new Schedules(words, text, this);
    for (var written : org.lyapcert.internal.existence.Hypothesis.all(problem, 0))
      firstSteps.merge(written.written().label(), written.when().from(), Math::min);
    new Statements(problem, sites, words, text, this).stateAll();
  }

  List<Hypothesis> list() {
    return List.copyOf(all.values());
  }

  /** That the mean over the noise is one. */
  Proof mean() {
    return state(
            Role.CHANCE, "", "mean_linear", holds(Predicate.MEAN, words.integrable(), words.mean()))
        .apply(Terms.K)
        .proof();
  }

  /** Defines a variable, at every step if it is a sequence. */
  void define(Term variable, String source, Term value) {
    Term claim = equal(Moments.at(variable, Terms.K), value);
    Key key = new Key(Role.DEFINITION, source, source.isEmpty() ? variable : null);
    definitions.put(variable, add(key, variable.name() + "_def", claim));
  }

  /** The predicate of a class; none for a class without rules. */
  static @Nullable Predicate predicate(Oracle.Membership membership) {
    OracleClass of = membership.of();
    return of.laws().isEmpty() ? null : Predicate.valueOf(ClassRules.predicate(of));
  }

  /** States something that is looked up by its role and its label. */
  void assume(Role role, String label, String wish, Term claim) {
    add(new Key(role, label, null), wish, claim);
  }

  void assumeClass(Oracle oracle, String wish, Term claim) {
    add(classKey(oracle, claim.predicate()), wish, claim);
  }

  void start(Term variable, String source, Term value) {
    starts.put(
        variable,
        state(
            Role.START,
            source,
            variable.name() + "_start",
            equal(Moments.at(variable, Terms.natural(0)), value)));
  }

  /** Says how a variable follows from the step before, given the moment at which it is read. */
  void update(Term variable, Function<Term, Instance> rule) {
    updates.put(variable, rule);
  }

  private static Key classKey(Oracle oracle, Predicate predicate) {
    return new Key(Role.CLASS, oracle.name(), holds(predicate));
  }

  /** That a call's output is a subgradient or a value, or that an implicit step is solved. */
  Instance choice(Expr expr, Term step) {
    boolean implicit = Vocabulary.isImplicit(expr);
    String what = implicit ? "_solved" : expr.op() == Op.APPLY ? "_value" : "_subgradient";
    return demand(
        Role.CHOICE,
        expr.label(),
        expr.label().replace("#", "") + what,
        step,
        at -> implicit ? solved(expr, at) : member(expr, at));
  }

  /** That a function is finite at the point of a call. */
  Proof finite(Expr call, Term step) {
    Term domain = words.domain(text.oracle(call));
    return demand(
            Role.FINITE,
            call.label(),
            call.label().replace("#", "") + "_finite",
            step,
            at -> Terms.apply(domain, text.point(call, at)))
        .proof();
  }

  /** The same, or null if it does not follow from what the problem states of that call. */
  @Nullable Proof finiteAlready(Expr call, Term step) {
    Expr implicit = sites.implicit(call);
    if (implicit != null) {
      Instance solved = choice(implicit, step);
      if (!solved.claim().arg(0).equals(words.domain(text.oracle(call)))) return null;
      return (implicit.op() == Op.PROX ? Lemma.PROX_DOMAIN : Lemma.ARGMIN_DOMAIN)
          .of(solved.proof());
    }
    for (Role role : List.of(Role.FINITE, Role.CHOICE)) {
      Hypothesis stated = all.get(new Key(role, call.label(), null));
      if (stated == null) continue;
      return role == Role.FINITE
          ? at(stated, step).proof()
          : Lemma.SUBGRADIENT_DOMAIN.of(at(stated, step).proof());
    }
    return null;
  }

  boolean isWrittenAtStart(Expr call) {
    return firstSteps.getOrDefault(call.label(), 0) == 0;
  }

  boolean isUpdated(Term state) {
    return updates.containsKey(state);
  }

  /** The value of a rounded number at a fixed step. */
  Instance rounded(Term leaf, Term value) {
    String name = leaf.is(Kind.APPLY) ? leaf.arg(0).name() : leaf.name();
    Key key = new Key(Role.ASSUMPTION, name, leaf);
    return at(all.containsKey(key) ? get(key) : add(key, name + "_is", equal(leaf, value)), leaf);
  }

  private Instance demand(
      Role role, String source, String wish, Term step, UnaryOperator<Term> claim) {
    Key key = new Key(role, source, null);
    Term count = Moments.count(step);
    boolean once = count.is(Kind.NUMBER) && claim.apply(Terms.K).contains(Terms.K);
    int first = firstSteps.getOrDefault(source, 0);
    int later =
        count.is(Kind.SHIFT) && count.integer() >= first && !words.isBranching() ? first : 0;
    Term from = once ? count : shift(Terms.K, later);
    if (all.containsKey(key)) return at(get(key), step);
    if (!from.equals(Terms.K)) key = new Key(role, source, from);
    if (!all.containsKey(key)) add(key, wish, claim.apply(from));
    return at(get(key), shift(step, -later));
  }

  Term member(Expr call, Term step) {
    return words.member(text.oracle(call), text.point(call, step), text.output(call, step));
  }

  private Term solved(Expr implicit, Term step) {
    Term p = text.term(implicit, step);
    if (implicit.op() == Op.ARGMIN) {
      Objective objective = new Objective(words, text, implicit, step);
      return holds(Predicate.ARGMIN, objective.domain(), objective.function(), p);
    }
    Oracle oracle = text.oracle(implicit.arg(0));
    Term t = text.term(implicit.arg(1), step);
    Term v = text.term(implicit.arg(2), step);
    return oracle.kind() == OracleKind.OPERATOR
        ? holds(Predicate.RESOLVENT, words.relation(oracle), t, v, p)
        : holds(Predicate.PROX, words.domain(oracle), words.function(oracle), t, v, p);
  }

  private Hypothesis add(Key key, String wish, Term claim) {
    Term closed = Moments.always(claim);
    Hypothesis hypothesis = new Hypothesis(names.fresh(wish), closed, key.role, key.source);
    all.put(key, hypothesis);
    return hypothesis;
  }

  private Hypothesis get(Key key) {
    return requireNonNull(all.get(key));
  }

  private static Instance at(Hypothesis hypothesis, Term step) {
    Term claim = hypothesis.claim();
    List<Term> arguments = new ArrayList<>();
    while (claim.is(Kind.FORALL) && Moments.isPart(claim.arg(0))) {
      arguments.add(Moments.argument(claim.arg(0).sort(), step));
      claim = claim.at(arguments.get(arguments.size() - 1));
    }
    return new Instance(claim, new Proof.Use(hypothesis.name(), List.copyOf(arguments), List.of()));
  }

  /** What the problem assumes under a label, as a condition on the symbols or otherwise. */
  Instance assumption(String label, Term step) {
    Hypothesis range = all.get(new Key(Role.RANGE, label, null));
    return at(range != null ? range : get(new Key(Role.ASSUMPTION, label, null)), step);
  }

  Instance solution(Statement.Solution solution) {
    return at(get(new Key(Role.SOLUTION, solution.point().name(), null)), Terms.K);
  }

  /** That f' is the gradient of f, or that A is linear with adjoint A'. */
  Proof structure(Oracle oracle) {
    return at(get(new Key(Role.CLASS, oracle.name(), null)), Terms.K).proof();
  }

  Instance membership(Oracle oracle, Predicate predicate) {
    return at(get(classKey(oracle, predicate)), Terms.K);
  }

  /**
   * The equation that gives a variable, or a sequence at a step, in terms of earlier ones.
   *
   * @param first the step at which the proof takes the states as they are
   */
  @Nullable Instance equation(Term leaf, Term first) {
    Term variable = leaf.head();
    Term step = Moments.in(leaf);
    Hypothesis definition = definitions.get(variable);
    if (definition != null) return at(definition, step);
    if (Moments.count(step).equals(Terms.natural(0))) {
      Function<Term, Instance> start = starts.get(variable);
      return start == null ? null : start.apply(step);
    }
    Function<Term, Instance> update =
        Moments.count(step).equals(first) ? null : updates.get(variable);
    return update == null ? null : update.apply(step);
  }

  /** States a claim at every moment, once, and gives it at any. */
  Function<Term, Instance> state(Role role, String source, String wish, Term claim) {
    Key key = new Key(role, source, claim);
    Hypothesis hypothesis = all.containsKey(key) ? get(key) : add(key, wish, claim);
    return step -> at(hypothesis, step);
  }
}
