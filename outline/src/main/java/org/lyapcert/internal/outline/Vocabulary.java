package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.shift;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Outline.Variable;
import org.lyapcert.internal.outline.Outline.Variable.Role;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** The variables of a statement. All are named at the outset; only those asked for are declared. */
final class Vocabulary {
  private record Key(Role role, String source) {}

  /** The variable that holds an implicit step's result, so many steps later. */
  private record Alias(Expr name, int lag) {}

  private final Problem problem;
  private final Names names;
  private final boolean noisy;
  private final Map<String, Sort> spaces = new LinkedHashMap<>();
  private final Map<Key, Variable> variables = new LinkedHashMap<>();
  private final Map<Term, Variable> used = new HashMap<>();
  private final Set<Term> numbers = new HashSet<>();
  private final Map<String, Alias> aliases = new HashMap<>();
  private final Map<Expr, Term> roundings = new LinkedHashMap<>();
  private final Map<Expr, Term> branchings = new HashMap<>();
  private final Map<Expr, Term> rows = new HashMap<>();
  private final Map<String, String> binders = new HashMap<>();

  Vocabulary(Problem problem, Sites sites, Names names) {
    this.problem = problem;
    this.names = names;
    problem.spaces().forEach(space -> spaces.put(space, Sort.space(names.fresh(space))));
    noisy = sites.expressions().stream().anyMatch(Expr::isNoise);
    if (noisy) {
      Term outcomes = Terms.variable(Moments.OUTCOMES.name(), Sort.type("Type"));
      variables.put(new Key(Role.DECLARED, "#outcome"), new Variable(outcomes, Role.DECLARED, ""));
      get(Role.DECLARED, "#outcome");
      Sort random = Sort.function(Moments.OUTCOMES, Sort.REAL);
      add(Role.DECLARED, "#integrable", "integrable", Sort.function(random, Sort.PROPOSITION));
      add(Role.DECLARED, "#mean", "mean", Sort.function(random, Sort.REAL));
    }
    sites.statements().forEach(this::introduce);
    for (Oracle oracle : problem.oracles().values()) {
      if (oracle.kind() == OracleKind.FUNCTION && !isTotal(oracle)) {
        Sort set = Sort.function(domainSort(oracle), Sort.PROPOSITION);
        add(Role.DOMAIN, oracle.name(), "dom_" + oracle.name(), set);
      }
    }
    for (Expr expr : sites.expressions()) {
      if (expr.label().isEmpty()
          || expr.uses(Expr.Use.VARIABLE)
          || aliases.containsKey(expr.label())) continue;
      String number = expr.label().substring(expr.label().indexOf('#') + 1);
      switch (expr.op()) {
        case PROX, ARGMIN ->
            add(Role.CHOICE, expr.label(), expr.label().replace("#", ""), sort(expr));
        case VALUE, SUBGRADIENT, APPLY -> {
          Oracle oracle = problem.oracle(expr.name());
          if (!oracle.is(Trait.SINGLE_VALUED)) {
            String stem = (expr.op() == Op.APPLY ? "" : "d") + expr.name() + "_";
            add(Role.CHOICE, expr.label(), stem + number, timed(expr, domainSort(oracle)));
          }
        }
        default -> {}
      }
    }
  }

  private void introduce(Statement statement) {
    if (statement instanceof Statement.Declare s) declare(Role.DECLARED, s.name());
    else if (statement instanceof Statement.Solution s) declare(Role.DECLARED, s.point());
    else if (statement instanceof Statement.Introduce s) introduce(s.oracle());
    else if (statement instanceof Statement.Update s && isImplicit(s.value()) && !isBranching())
      aliases.put(s.value().label(), new Alias(s.name(), 1));
    else if (statement instanceof Statement.Define s) {
      boolean implicit = isImplicit(s.name().arg(0));
      if (implicit) aliases.put(s.name().arg(0).label(), new Alias(s.name(), 0));
      declare(implicit ? Role.CHOICE : Role.DEFINED, s.name());
    }
  }

  private void introduce(Oracle oracle) {
    Sort from = domainSort(oracle);
    Sort to = space(oracle.codomain());
    Sort values =
        switch (oracle.kind()) {
          case FUNCTION -> Sort.REAL;
          case LINEAR -> to;
          case OPERATOR ->
              oracle.is(Trait.SINGLE_VALUED) ? to : Sort.function(to, Sort.PROPOSITION);
        };
    add(Role.ORACLE, oracle.name(), oracle.name(), Sort.function(from, values));
    String primed = function(oracle).name() + "'";
    if (oracle.kind() != OracleKind.OPERATOR) {
      Sort source = oracle.kind() == OracleKind.LINEAR ? to : from;
      add(Role.DERIVED, oracle.name(), primed, Sort.function(source, from));
    }
  }

  static boolean isImplicit(Expr expr) {
    return expr.op() == Op.PROX || expr.op() == Op.ARGMIN;
  }

  private static boolean isTotal(Oracle oracle) {
    return oracle.is(Trait.SINGLE_VALUED)
        || oracle.classes().stream().anyMatch(c -> c.of().name().equals("LipschitzConvex"));
  }

  private void declare(Role role, Expr name) {
    add(role, name.name(), name.name(), sort(name));
    Term variable = get(role, name.name());
    if (name.type().isNumber()) numbers.add(variable);
  }

  private void add(Role role, String source, String wish, Sort sort) {
    variables.put(
        new Key(role, source), new Variable(Terms.variable(names.fresh(wish), sort), role, source));
  }

  private Term get(Role role, String source) {
    Variable variable = requireNonNull(variables.get(new Key(role, source)));
    used.put(variable.term(), variable);
    return variable.term();
  }

  private Sort sort(Expr expr) {
    if (expr.isList()) return Sort.function(Sort.REAL, Sort.REAL);
    return timed(expr, expr.type().isVector() ? space(expr.type().space()) : Sort.REAL);
  }

  /**
   * A quantity is a function of the step, the choices and the outcome, as far as it depends on
   * them.
   */
  private Sort timed(Expr expr, Sort sort) {
    boolean random =
        problem.isRandom()
            && expr.uses(Expr.Use.STATE)
            && !expr.type().isNumber()
            && !Means.hasMean(expr);
    Sort whole = random && noisy ? Sort.function(Moments.OUTCOMES, sort) : sort;
    if (random
        && isBranching()
        && (expr.moves() || expr.find(part -> part.op() == Op.AT && part.index() > 0).isPresent()))
      whole = Sort.function(Sort.CHOICES, whole);
    return expr.moves() ? Sort.function(Sort.NATURAL, whole) : whole;
  }

  boolean isBranching() {
    return problem.chances().size() > 1;
  }

  boolean isNoisy() {
    return noisy;
  }

  /** The mean over the outcomes of the noise. */
  Term mean() {
    return get(Role.DECLARED, "#mean");
  }

  /** The functions that have a mean. */
  Term integrable() {
    return get(Role.DECLARED, "#integrable");
  }

  /** The variable for a running sum that depends on the choices. */
  Term total(Expr sum) {
    return helper(sum.label(), sort(sum), false);
  }

  private Sort domainSort(Oracle oracle) {
    return Terms.tuple(oracle.domain().stream().map(s -> Terms.zero(space(s))).toList()).sort();
  }

  Sort space(String name) {
    return requireNonNull(spaces.get(name));
  }

  List<String> spaces() {
    return spaces.values().stream().map(Sort::name).toList();
  }

  List<Variable> declared() {
    return variables.values().stream().filter(v -> used.containsKey(v.term())).toList();
  }

  /** The variable of a name. */
  Term variable(Expr name) {
    if (name.op() != Op.DEFINED) return get(Role.DECLARED, name.name());
    return get(isImplicit(name.arg(0)) ? Role.CHOICE : Role.DEFINED, name.name());
  }

  /** The result of an implicit step, or the output chosen at a call. */
  Term choice(Expr expr, Term step) {
    Alias alias = aliases.get(expr.label());
    return alias == null
        ? Moments.at(get(Role.CHOICE, expr.label()), step)
        : Moments.at(variable(alias.name), shift(step, alias.lag));
  }

  /** A sequence for the Lyapunov function. */
  Term lyapunov() {
    String key = "#" + variables.size();
    Term term = Terms.variable(names.fresh("V"), Sort.function(Sort.NATURAL, Sort.REAL));
    variables.put(new Key(Role.DEFINED, key), new Variable(term, Role.DEFINED, ""));
    return get(Role.DEFINED, key);
  }

  /** A sequence for an approx whose value changes with the step. */
  Term rounding(Expr approx) {
    return roundings.computeIfAbsent(
        approx, expr -> helper("approx#" + (roundings.size() + 1), sort(expr), true));
  }

  /** The variable for an `if`. */
  Term branching(Expr test) {
    if (test.uses(Expr.Use.BOUND) || test.uses(Expr.Use.VARIABLE))
      throw new NotExportable(
          "a branch of an `if` holds the variable of an argmin or of a `for all`");
    return branchings.computeIfAbsent(
        test, expr -> helper("if#" + (branchings.size() + 1), sort(expr), expr.type().isNumber()));
  }

  /** The variable for a list, or for a row of one. */
  Term list(Expr list) {
    if (list.op() == Op.DEFINED) return variable(list);
    if (list.op() != Op.LIST)
      throw new NotExportable("the row `" + list + "` changes with the step");
    return rows.computeIfAbsent(list, row -> helper("row#" + (rows.size() + 1), sort(row), true));
  }

  /** The function that gives the remainder of a whole number. */
  Term remainder(int modulus) {
    return helper("mod#" + modulus, Sort.function(Sort.REAL, Sort.REAL), true);
  }

  /** A variable for something that has no name in the problem. */
  private Term helper(String label, Sort sort, boolean number) {
    if (!variables.containsKey(new Key(Role.DECLARED, label)))
      add(Role.DECLARED, label, label.replace("#", ""), sort);
    Term variable = get(Role.DECLARED, label);
    if (number) numbers.add(variable);
    return variable;
  }

  Optional<Expr> rounded(Term variable) {
    return roundings.keySet().stream().filter(e -> variable.equals(roundings.get(e))).findFirst();
  }

  /** A bound variable; one wish always gives one name. */
  Term binder(String wish, Sort sort) {
    return Terms.variable(binders.computeIfAbsent(wish, names::fresh), sort);
  }

  /** The bound variable for any subgradient or value at a point of a `for all`. */
  Term anyOutput(Oracle oracle, Term point) {
    return Terms.variable(
        binders.computeIfAbsent(oracle.name() + " at " + point, key -> names.fresh("g")),
        point.sort());
  }

  Term function(Oracle oracle) {
    return get(Role.ORACLE, oracle.name());
  }

  /** A function's gradient or a map's adjoint; an operator is its own. */
  Term derived(Oracle oracle) {
    return get(oracle.kind() == OracleKind.OPERATOR ? Role.ORACLE : Role.DERIVED, oracle.name());
  }

  /** The other one of a linear map and its adjoint. */
  Term adjoint(Term map) {
    Oracle oracle = requireNonNull(oracle(map));
    return map.equals(function(oracle)) ? derived(oracle) : function(oracle);
  }

  Term domain(Oracle oracle) {
    return isTotal(oracle) ? everywhere(domainSort(oracle)) : get(Role.DOMAIN, oracle.name());
  }

  static Term everywhere(Sort space) {
    return Terms.of(Kind.EVERYWHERE, Sort.function(space, Sort.PROPOSITION));
  }

  /** That g is a subgradient at x, or a value of the operator. */
  Term member(Oracle oracle, Term x, Term g) {
    return oracle.kind() == OracleKind.OPERATOR
        ? Terms.apply(relation(oracle), x, g)
        : Terms.holds(Predicate.SUBGRADIENT, domain(oracle), function(oracle), x, g);
  }

  /** An operator as a relation. */
  Term relation(Oracle oracle) {
    if (!oracle.is(Trait.SINGLE_VALUED)) return function(oracle);
    Sort space = domainSort(oracle);
    Sort sort = Sort.function(space, Sort.function(space, Sort.PROPOSITION));
    return Terms.of(Kind.GRAPH, sort, function(oracle));
  }

  /** The name of a variable in the problem; none for a local one. */
  @Nullable String source(Term term) {
    Variable variable = used.get(term);
    return variable == null ? null : variable.source();
  }

  /** The oracle of which a term is the function, gradient or adjoint. */
  @Nullable Oracle oracle(Term term) {
    Variable variable = used.get(term);
    return variable != null && (variable.role() == Role.ORACLE || variable.role() == Role.DERIVED)
        ? problem.oracle(variable.source())
        : null;
  }

  /** Whether a real term of the statement is a coefficient, rather than an unknown quantity. */
  boolean isNumber(Term term) {
    if (term.sort().equals(Sort.NATURAL)) return true;
    if (term.sort().isVector()) return false;
    if (term.is(Kind.VARIABLE)) return numbers.contains(term);
    return term.args().stream().allMatch(this::isNumber);
  }
}
