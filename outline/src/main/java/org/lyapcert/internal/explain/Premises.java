package org.lyapcert.internal.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.statement.Hypotheses;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Universals;

/** States all that a problem assumes, as a paper would. */
final class Premises {
  private static final Pattern CONSTANT = Pattern.compile("\\{(\\w+)\\}");

  /** The verifier's notes that say more than the statements do as they are written here. */
  private static final Pattern IMPLICIT =
      Pattern.compile("wherever an assumption|integrable|not random");

  private final Problem problem;
  private final Expressions text;
  private final Letters letters;
  private final Time now;
  private final Page page;

  Premises(Expressions text, Page page) {
    this.problem = text.problem;
    this.text = text;
    this.letters = text.letters;
    this.now = text.now;
    this.page = page;
  }

  void write() {
    List<Formula> spaces = problem.spaces().stream().map(letters::of).toList();
    page.paragraph(
        Prose.of(
            "Let ",
            Prose.and(spaces),
            spaces.size() == 1 ? " be a real inner-product space" : " be real inner-product spaces",
            " of any dimension. Assume:"));
    List<Prose> declared = declarations(problem.statements());
    if (!declared.isEmpty()) item(Prose.join(declared, "; ", "; "));
    List<Formula> numbers = numbers();
    if (!numbers.isEmpty()) item(Prose.and(numbers));
    List<Formula> starts = new ArrayList<>();
    for (Statement statement : problem.statements()) {
      if (statement instanceof Statement.Start s) starts.add(start(s));
      else if (statement instanceof Statement.Iteration s) iteration(s, starts);
      else if (!isNumeric(statement) && !(statement instanceof Statement.Declare))
        item(
            everyStep(sentence(statement), statement.expressions().stream().anyMatch(Expr::moves)));
      choices();
    }
    if (!starts.isEmpty()) item(Prose.and(starts));
  }

  private void item(Prose words) {
    page.item(Prose.of(words, "."));
  }

  private Prose everyStep(Prose words, boolean moves) {
    return moves ? Prose.of(words, " for every ", letters.of("k")) : words;
  }

  /** Defines the names that have been given to choices since this was last called. */
  void choices() {
    for (Expr e; (e = text.nextUnexplained()) != null; ) {
      Expr owner = text.owner(e);
      if (owner != null && owner.op() == Op.PROX) continue; // the proof gives its value
      Prose words = everyStep(Prose.of(text.chosen(e, now)), (owner == null ? e : owner).moves());
      item(
          owner == null ? words : Prose.of(words, ", as the stationarity of that argmin gives it"));
    }
  }

  /**
   * What the problem assumes by merely writing it, and what the verifier could not prove of the
   * run.
   */
  void existence(List<String> conditions) {
    Hypotheses.meanings(problem).stream()
        .filter(note -> IMPLICIT.matcher(note).find())
        .forEach(note -> page.item(Prose.of(note)));
    conditions.forEach(condition -> item(Prose.of("Moreover, ", condition)));
  }

  private List<Prose> declarations(List<Statement> statements) {
    Map<List<String>, List<Formula>> groups = new LinkedHashMap<>();
    for (Statement statement : statements) {
      if (!(statement instanceof Statement.Declare s)) continue;
      Expr name = s.name();
      boolean vector = name.type().isVector();
      groups
          .computeIfAbsent(
              vector ? List.of(name.type().space()) : List.of(), key -> new ArrayList<>())
          .add(text.of(name, now));
    }
    List<Prose> words = new ArrayList<>();
    groups.forEach(
        (space, names) ->
            words.add(
                space.isEmpty()
                    ? Prose.of(Formula.list(names), names.size() == 1 ? " is real" : " are real")
                    : Prose.of(Formula.list(names).is(Sign.IN, letters.of(space.get(0))))));
    return words;
  }

  private static boolean isNumeric(Statement statement) {
    return (statement instanceof Statement.Define s
            && !s.name().moves()
            && (s.name().type().isNumber() || s.name().isList()))
        || (statement instanceof Statement.Relation r && r.isCondition() && !r.moves());
  }

  /** The constants and the range, with 0 &lt; m and m &lt; L as one chain. */
  private List<Formula> numbers() {
    List<Formula> formulas = new ArrayList<>();
    Statement.Relation last = null;
    for (Statement statement : problem.statements()) {
      if (!isNumeric(statement)) continue;
      Statement.Relation relation = statement instanceof Statement.Relation r ? r : null;
      if (last != null
          && relation != null
          && last.right().toString().equals(relation.left().toString())) {
        Formula chain = formulas.remove(formulas.size() - 1);
        formulas.add(chain.is(Sign.relation(relation.symbol()), text.of(relation.right(), now)));
      } else {
        formulas.add(
            relation != null ? relation(relation) : definition((Statement.Define) statement));
      }
      last = relation;
    }
    return formulas;
  }

  private Formula start(Statement.Start s) {
    Time zero = text.at(Step.ZERO);
    return text.of(s.name(), zero).is(Sign.EQUAL, text.of(s.value(), zero));
  }

  private void iteration(Statement.Iteration step, List<Formula> starts) {
    if (!starts.isEmpty()) item(Prose.and(starts));
    starts.clear();
    page.item(Prose.of("For every ", letters.of("k").is(Sign.AT_LEAST, Formula.ZERO), ":"));
    for (Statement statement : step.body()) {
      if (statement instanceof Statement.Update s && s.value().op() == Op.CHOICE) branches(s);
      else page.display(sentence(statement));
    }
  }

  /** An update by cases, with the branches that give one value together. */
  private void branches(Statement.Update update) {
    List<Expr> values = update.value().args();
    Map<Formula, List<Prose>> cases = new LinkedHashMap<>();
    for (int b = 0; b < values.size(); b++) {
      List<Formula> made = new ArrayList<>();
      for (int value : now.values(b, values.size()))
        made.add(
            letters
                .of(now.randoms().get(made.size()).name(), now.index())
                .is(Sign.EQUAL, Numerals.of(value)));
      cases
          .computeIfAbsent(text.of(values.get(b), now), key -> new ArrayList<>())
          .add(Prose.and(made));
    }
    Formula next = text.of(update.name(), now.plus(1));
    cases.forEach(
        (value, when) ->
            page.display(
                Prose.of(
                    next.is(Sign.EQUAL, value),
                    cases.size() == 1 ? "" : Prose.of(" if ", Prose.join(when, " or ", " or ")))));
  }

  private Formula relation(Statement.Relation s) {
    return text.of(s.left(), now).is(Sign.relation(s.symbol()), text.of(s.right(), now));
  }

  private Formula definition(Statement.Define s) {
    if (!s.name().isList()) return equation(text.of(s.name(), now), s.name().arg(0));
    int length = Arithmetic.entries(s.name()).size();
    List<Formula> names =
        new ArrayList<>(
            IntStream.range(0, length)
                .mapToObj(i -> letters.of(s.name().name(), Numerals.of(i)))
                .toList());
    if (length > 3) {
      names.subList(1, length - 1).clear();
      names.add(1, Formula.atom("...", "\\dots"));
    }
    return Formula.list(names)
        .bracketed()
        .is(Sign.EQUAL, Formula.list(text.all(Arithmetic.entries(s.name()), now)).bracketed());
  }

  private Formula equation(Formula name, Expr value) {
    Formula written = text.of(value, now);
    return text.isChoice(value) && written.equals(name)
        ? text.chosen(value, now)
        : name.is(Sign.EQUAL, written);
  }

  private Prose sentence(Statement statement) {
    if (statement instanceof Statement.Declare s)
      return Prose.of(
          declarations(List.of(s)).get(0),
          s.name().isNoise() ? " has mean zero, given all that is computed before it" : "");
    if (statement instanceof Statement.Random s) return random(s);
    if (statement instanceof Statement.Universal s)
      return Prose.of(relation(s.body()), quantifier(text, s));
    if (statement instanceof Statement.Finite s) {
      boolean initial = s.call().op() == Op.AT;
      Expr call = initial ? s.call().arg(0) : s.call();
      Formula point = Formula.list(text.point(call, initial ? text.at(Step.ZERO) : now));
      return Prose.of(point.is(Sign.IN, Formula.of(Sign.DOMAIN, letters.of(call.name()))));
    }
    if (statement instanceof Statement.Define s) return Prose.of(definition(s));
    if (statement instanceof Statement.Update s)
      return Prose.of(equation(text.of(s.name(), now.plus(1)), s.value()));
    if (statement instanceof Statement.Relation s) return Prose.of(relation(s));
    if (statement instanceof Statement.Introduce s) return oracle(s.oracle());
    if (statement instanceof Statement.Solution s) return solution(s);
    if (statement instanceof Statement.Element s) return element(s);
    if (statement instanceof Statement.Matrix s) {
      List<Formula> rows =
          s.rows().stream().map(row -> Formula.list(text.all(row, now)).bracketed()).toList();
      return Prose.of("The matrix with the rows ", Prose.and(rows), " is positive semidefinite");
    }
    return Prose.of(Printer.text(statement, problem.spaces().size() > 1));
  }

  private Prose random(Statement.Random s) {
    List<Formula> values =
        IntStream.range(0, s.probabilities().size())
            .mapToObj(i -> Numerals.of(s.first() + i))
            .toList();
    boolean uniform = s.probabilities().stream().map(Expr::requireConstant).distinct().count() == 1;
    return Prose.of(
        letters.of(s.name(), now.index()),
        " is drawn from ",
        Formula.list(values),
        uniform
            ? " uniformly"
            : Prose.of(
                " with the probabilities ", Formula.list(text.all(s.probabilities(), now)), ","),
        " and independently of the past");
  }

  /** The words "for all u, v in dom h". */
  static Prose quantifier(Expressions text, Statement.Universal s) {
    Map<Formula, List<Formula>> places = new LinkedHashMap<>();
    for (int i = 0; i < s.variables().size(); i++) {
      Expr variable = s.variables().get(i);
      String domain = s.domains().get(i);
      Formula place =
          domain.isEmpty()
              ? text.letters.of(variable.type().space())
              : Formula.of(Sign.DOMAIN, text.letters.of(domain));
      places.computeIfAbsent(place, key -> new ArrayList<>()).add(text.letters.of(variable.name()));
    }
    List<Formula> groups = new ArrayList<>();
    places.forEach((place, names) -> groups.add(Formula.list(names).is(Sign.IN, place)));
    boolean choices = Universals.calls(s).stream().anyMatch(text::isChoice);
    boolean partial =
        Universals.calls(s).stream()
            .map(call -> text.problem.oracle(call.name()))
            .anyMatch(o -> !o.is(Trait.SINGLE_VALUED) && !o.is(Trait.FINITE));
    return Prose.of(
        " for all ",
        Prose.and(groups),
        choices
            ? ", with any of the outputs there"
            : partial ? " at which its terms are finite" : "");
  }

  private Prose element(Statement.Element s) {
    boolean initial = s.call().op() == Op.AT;
    Expr call = initial ? s.call().arg(0) : s.call();
    Formula element = text.of(s.element(), now);
    return Prose.of(
        text.isChoice(call)
            ? element.is(Sign.IN, text.outputs(call, initial ? text.at(Step.ZERO) : now))
            : element.is(Sign.EQUAL, text.of(s.call(), now)));
  }

  private Prose solution(Statement.Solution s) {
    List<Formula> oracles = new ArrayList<>();
    List<Formula> outputs = new ArrayList<>();
    for (int i = 0; i < s.calls().size(); i++) {
      Formula weight = text.of(s.weights().get(i), now);
      oracles.add(weight.times(letters.of(s.calls().get(i).name())));
      outputs.add(weight.times(text.output(s.calls().get(i), 0, now)));
    }
    boolean convex = s.calls().stream().allMatch(c -> problem.oracle(c.name()).is(Trait.CONVEX));
    return Prose.of(
        text.of(s.point(), now),
        s.calls().get(0).op() == Op.APPLY
            ? " is a zero of "
            : convex ? " minimizes " : " is a stationary point of ",
        Formula.sum(oracles),
        ", with ",
        outputs.equals(List.of(Formula.ZERO))
            ? Formula.ZERO.is(Sign.IN, text.outputs(s.calls().get(0), now))
            : Formula.sum(outputs).is(Sign.EQUAL, Formula.ZERO));
  }

  private Prose oracle(Oracle oracle) {
    Formula domain =
        oracle.domain().stream()
            .map(letters::of)
            .reduce((a, b) -> Formula.of(Sign.PRODUCT_SPACE, a, b))
            .orElseThrow();
    Formula name = letters.of(oracle.name());
    Prose subject =
        switch (oracle.kind()) {
          case FUNCTION -> Prose.of("The function ", name, " on ", domain);
          case OPERATOR -> Prose.of("The operator ", name, " on ", domain);
          case LINEAR ->
              Prose.of("The map ", name, " from ", domain, " to ", letters.of(oracle.codomain()));
        };
    List<Prose> phrases = new ArrayList<>();
    if (oracle.kind() == OracleKind.LINEAR)
      phrases.add(Prose.of("linear, with the adjoint ", Formula.of(Sign.ADJOINT, name)));
    oracle.classes().forEach(membership -> phrases.add(phrase(membership)));
    boolean commas = phrases.stream().anyMatch(phrase -> phrase.plain().contains(","));
    return Prose.of(subject, " is ", Prose.join(phrases, ", ", commas ? ", and " : " and "));
  }

  private Prose phrase(Oracle.Membership membership) {
    String phrase = membership.of().phrase();
    List<Object> parts = new ArrayList<>();
    int end = 0;
    for (Matcher constant = CONSTANT.matcher(phrase); constant.find(); end = constant.end()) {
      int index = membership.of().constants().indexOf(constant.group(1));
      Formula value = text.of(membership.constants().get(index), now);
      parts.add(phrase.substring(end, constant.start()));
      parts.add(phrase.startsWith("-", constant.end()) ? value.within(Formula.Level.POWER) : value);
    }
    parts.add(phrase.substring(end));
    return Prose.of(parts.toArray());
  }
}
