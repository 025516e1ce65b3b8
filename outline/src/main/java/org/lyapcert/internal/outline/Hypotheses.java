package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.holds;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.sign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass;
import org.lyapcert.internal.classes.OracleClass.Trait;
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
  private final Map<String, Expr> recurrences;
  final Schedules schedules;
  private final Map<Key, Hypothesis> all = new LinkedHashMap<>();
  private final Map<Term, Hypothesis> definitions = new HashMap<>();
  private final Map<Term, Function<Term, Instance>> updates = new HashMap<>();
  private final Map<Term, Hypothesis> starts = new HashMap<>();

  Hypotheses(Problem problem, Sites sites, Vocabulary words, Translator text, Names names) {
    this.sites = sites;
    this.words = words;
    this.text = text;
    this.names = names;
    recurrences = problem.recurrences();
    schedules = new Schedules(words, text, this);
    if (words.isNoisy()) mean();
    sites.statements().forEach(statement -> state(problem, statement));
    choices(problem.goal().measure(), Terms.K);
    Expr limit = problem.goal().limit();
    if (limit != null) choices(limit, Terms.K);
    Expr potential = problem.potential();
    if (potential != null) potential.parts().forEach(schedules::state);
  }

  List<Hypothesis> list() {
    return List.copyOf(all.values());
  }

  private void state(Problem problem, Statement statement) {
    if (statement instanceof Statement.Introduce s) classes(problem, s.oracle());
    else if (statement instanceof Statement.Define s) {
      Expr value = s.name().arg(0);
      choices(value, Terms.K);
      if (value.isList()) schedules.list(s.name());
      else if (!Vocabulary.isImplicit(value) && text.foresight(value) == 0)
        define(
            words.variable(s.name()),
            s.name().name(),
            text.meanIf(Means.hasMean(value), value, Terms.K));
    } else if (statement instanceof Statement.Start s) {
      choices(s.value(), Terms.natural(0));
      starts.put(words.variable(s.name()), assign(Role.START, s.name(), s.value()));
    } else if (statement instanceof Statement.Update s) {
      choices(s.value(), Terms.K);
      Term state = words.variable(s.name());
      if (words.isBranching() && !s.name().type().isNumber())
        carry(state, branch -> branch.term(s.value(), Terms.K));
      else if (!Vocabulary.isImplicit(s.value())) {
        Hypothesis update = assign(Role.UPDATE, s.name(), s.value());
        updates.put(words.variable(s.name()), next -> at(update, Moments.before(next)));
      }
    } else if (!(statement instanceof Statement.Declare || statement instanceof Statement.Random)) {
      statement.expressions().forEach(expr -> choices(expr, Terms.K));
      assume(problem, statement);
    }
  }

  /** Gives a variable its next value on each branch. */
  private void carry(Term variable, Function<Translator, Term> value) {
    List<Function<Term, Instance>> branches = new ArrayList<>();
    for (int i = 1; i <= text.means.chances().size(); i++) {
      Term claim =
          equal(
              Moments.at(variable, Moments.after(Terms.K, i)),
              value.apply(text.along(List.of(i - 1))));
      branches.add(state(Role.UPDATE, variable.name(), variable.name() + "_next_" + i, claim));
    }
    updates.put(
        variable, next -> branches.get(Moments.branch(next) - 1).apply(Moments.before(next)));
  }

  /** That the mean over the noise is one. */
  Proof mean() {
    return state(
            Role.CHANCE, "", "mean_linear", holds(Predicate.MEAN, words.integrable(), words.mean()))
        .apply(Terms.K)
        .proof();
  }

  private Hypothesis assign(Role role, Expr name, Expr value) {
    boolean start = role == Role.START;
    Term step = start ? Terms.natural(0) : Terms.K;
    Term claim = equal(text.term(name, shift(step, start ? 0 : 1)), text.term(value, step));
    return add(new Key(role, name.name(), null), name.name() + (start ? "_start" : "_next"), claim);
  }

  /** Defines a variable, at every step if it is a sequence. */
  void define(Term variable, String source, Term value) {
    Term claim = equal(Moments.at(variable, Terms.K), value);
    Key key = new Key(Role.DEFINITION, source, source.isEmpty() ? variable : null);
    definitions.put(variable, add(key, variable.name() + "_def", claim));
  }

  private void assume(Problem problem, Statement statement) {
    Term k = Terms.K;
    if (statement instanceof Statement.Solution s) {
      List<Term> terms = new ArrayList<>();
      for (int i = 0; i < s.calls().size(); i++)
        terms.add(Terms.times(text.term(s.weights().get(i), k), text.output(s.calls().get(i), k)));
      Sort space = terms.get(0).sort();
      String point = s.point().name();
      add(
          new Key(Role.SOLUTION, point, null),
          point + "_optimal",
          equal(Terms.add(terms, space), Terms.zero(space)));
    } else if (statement instanceof Statement.Relation s) {
      Term claim = text.relation(s);
      assumed(s.isCondition() ? Role.RANGE : Role.ASSUMPTION, s.label(), claim);
      for (int side = 0; side < 2; side++) {
        Expr next = s.expressions().get(side);
        if (next.op() == Op.NEXT
            && s.expressions().get(1 - side).equals(recurrences.get(next.arg(0).name())))
          recur(words.variable(next.arg(0)), s.label(), side == 1);
      }
    } else if (statement instanceof Statement.Element s) {
      Expr call = Sites.call(s);
      assumed(
          Role.ASSUMPTION,
          s.label(),
          text.isDetermined(call)
              ? equal(text.term(s.element(), k), text.term(s.call(), k))
              : member(call, call.equals(s.call()) ? k : Terms.natural(0)));
    } else if (statement instanceof Statement.Universal s) {
      assumed(Role.ASSUMPTION, s.label(), new AtAllPoints(problem, words, text, s).claim());
    } else if (statement instanceof Statement.Finite s) {
      if (!words.domain(text.oracle(s.call())).is(Kind.EVERYWHERE)) finite(s.call(), k);
    } else if (statement instanceof Statement.Matrix s) {
      assumed(Role.ASSUMPTION, s.label(), semidefinite(s.rows()));
    }
  }

  /** Lets a condition give a sequence its next value. */
  private void recur(Term sequence, String label, boolean flipped) {
    updates.put(
        sequence,
        next -> {
          Instance rule = assumption(label, Moments.before(next));
          return flipped
              ? new Instance(
                  equal(rule.claim().arg(1), rule.claim().arg(0)), Lemma.FLIP.of(rule.proof()))
              : rule;
        });
  }

  private void assumed(Role role, String label, Term claim) {
    String wish = label.replace("assume", role == Role.RANGE ? "range" : "assumed");
    add(new Key(role, label, null), wish, claim);
  }

  private Term semidefinite(List<List<Expr>> rows) {
    List<Term> c =
        IntStream.rangeClosed(1, rows.size())
            .mapToObj(i -> words.binder("c" + i, Sort.REAL))
            .toList();
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < c.size(); i++) {
      for (int j = 0; j < c.size(); j++)
        terms.add(multiply(multiply(c.get(i), c.get(j)), text.term(rows.get(i).get(j), Terms.K)));
    }
    Term claim = sign(Terms.add(terms, Sort.REAL), false);
    for (int i = c.size() - 1; i >= 0; i--) claim = forall(c.get(i), claim);
    return claim;
  }

  private void classes(Problem problem, Oracle oracle) {
    Term f = words.function(oracle);
    boolean linear = oracle.kind() == OracleKind.LINEAR;
    if (linear || (oracle.kind() == OracleKind.FUNCTION && oracle.is(Trait.SINGLE_VALUED))) {
      add(
          new Key(Role.CLASS, oracle.name(), null),
          f.name() + (linear ? "_linear" : "_gradient"),
          holds(linear ? Predicate.LINEAR : Predicate.GRADIENT, f, words.derived(oracle)));
    }
    for (Oracle.Membership membership : oracle.classes()) {
      Predicate predicate = predicate(membership);
      if (predicate == null) continue;
      List<Term> args = new ArrayList<>(text.terms(membership.constants(), Terms.K));
      args.addAll(ClassRules.arguments(words, oracle, membership.of()));
      if (membership.of().traits().contains(Trait.ANCHORED)) args.add(anchor(problem, oracle));
      add(
          classKey(oracle, predicate),
          f.name() + "_" + ClassRules.identifier(membership.of().name()),
          holds(predicate, args.toArray(Term[]::new)));
    }
  }

  private Term anchor(Problem problem, Oracle oracle) {
    return problem.all(Statement.Solution.class).stream()
        .filter(s -> s.calls().stream().anyMatch(call -> call.name().equals(oracle.name())))
        .map(s -> words.variable(s.point()))
        .findFirst()
        .orElseThrow();
  }

  /** The predicate of a class; none for a class without rules. */
  static @Nullable Predicate predicate(Oracle.Membership membership) {
    OracleClass of = membership.of();
    return of.laws().isEmpty() ? null : Predicate.valueOf(ClassRules.predicate(of));
  }

  private static Key classKey(Oracle oracle, Predicate predicate) {
    return new Key(Role.CLASS, oracle.name(), holds(predicate));
  }

  /** States what each choice in an expression satisfies. */
  private void choices(Expr expr, Term step) {
    if (expr.op() == Op.DEFINED || expr.op() == Op.APPROX) return;
    schedules.state(expr);
    if (text.isCarried(expr) && !starts.containsKey(words.total(expr))) {
      Term total = words.total(expr);
      Term first = Moments.at(total, Terms.natural(0));
      starts.put(
          total,
          add(
              new Key(Role.START, expr.label(), null),
              total.name() + "_start",
              equal(first, Terms.zero(first.sort()))));
      carry(
          total,
          branch -> Terms.plus(Moments.at(total, Terms.K), branch.term(expr.arg(0), Terms.K)));
    }
    Term inside =
        expr.op() == Op.AT ? Terms.natural(expr.index()) : expr.op() == Op.SUM ? Terms.K : step;
    Term ahead = expr.op() == Op.NEXT ? shift(inside, 1) : inside;
    expr.args().forEach(arg -> choices(arg, ahead));
    boolean chosen =
        switch (expr.op()) {
          case PROX, ARGMIN -> true;
          case GRADIENT, SUBGRADIENT, APPLY ->
              !text.oracle(expr).is(Trait.SINGLE_VALUED)
                  && text.oracle(expr).is(Trait.CONVEX)
                  && sites.implicit(expr) == null
                  && sites.element(expr) == null;
          default -> false;
        };
    if (chosen && !expr.uses(Expr.Use.VARIABLE)) choice(expr, step);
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
    if (once && !all.containsKey(key)) key = new Key(role, source, count);
    if (!all.containsKey(key)) add(key, wish, claim.apply(once ? count : Terms.K));
    return at(get(key), step);
  }

  private Term member(Expr call, Term step) {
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
      Hypothesis start = starts.get(variable);
      return start == null ? null : at(start, step);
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
