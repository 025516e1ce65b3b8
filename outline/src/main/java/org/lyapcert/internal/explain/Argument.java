package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;
import org.lyapcert.internal.verifier.Verified;

/** One case of a proof: its Lyapunov function, its identities, and how the goal follows. */
final class Argument {
  private final Expressions text;
  private final Letters letters;
  private final Goal goal;
  private final Verified.Case part;
  private final Induction plan;
  private final Quantities quantities;
  private final int period;
  private final String function;
  private final Formula factor;
  private final List<Formula> definition;
  private final List<Account> accounts = new ArrayList<>();
  private final List<Formula> lefts = new ArrayList<>();
  private final Set<Formula> signs = new LinkedHashSet<>();

  /** The names that all cases share. */
  record Shared(String function, String remainder, Formula rate, Formula constant, boolean full) {}

  private final Shared shared;

  /**
   * @param named whether this case's factor is the square of the theorem's named rate
   */
  Argument(
      Expressions text,
      Inequalities inequalities,
      Verified.Case part,
      Certificate.Case written,
      Shared shared,
      boolean named) {
    this.text = text;
    this.letters = text.letters;
    this.goal = text.problem.goal();
    this.part = part;
    this.plan = part.induction();
    this.shared = shared;
    this.function = shared.function;
    period = text.problem.period();
    List<Verified.Identity> identities = part.identities();
    quantities =
        new Quantities(
            text,
            identities.stream()
                .map(Verified.Identity::run)
                .filter(run -> run.window().now().relative())
                .findFirst()
                .orElse(identities.get(0).run()));
    factor = named ? shared.rate.power(2) : quantities.of(plan.value());
    Lyapunov v = plan.lyapunov();
    definition = v == null ? List.of() : quantities.terms(v);
    for (Verified.Identity identity : identities) {
      String name = identity.obligation().name();
      Certificate.Identity spelled =
          written.identities().stream()
              .filter(i -> i.name().equals(name))
              .findFirst()
              .orElseThrow();
      accounts.add(
          new Account(text, inequalities, identity, spelled, v(text.now).negate(), shared.full));
      lefts.add(left(identity));
      Witnesses.collect(new Quantities(text, identity.run()), identity.signs(), signs);
    }
  }

  private Formula v(Time time) {
    return text.mean(letters.of(function, time.index()));
  }

  /** The sum of squares at the start that bounds a rate's V, if the proof has one. */
  @Nullable Formula distance() {
    Induction.Constant constant = plan.constant();
    if (constant == null) return null;
    Run start =
        part.identities().stream()
            .filter(identity -> identity.obligation().name().equals("constant"))
            .findFirst()
            .orElseThrow()
            .run();
    Quantities initial = new Quantities(text, start);
    return Formula.sum(
        constant.distance().stream()
            .map(vector -> vector.expand(name -> Combination.of(atStart(name))))
            .map(vector -> initial.vector(vector).squaredNorm())
            .toList());
  }

  private static String atStart(String name) {
    return name.replace("[k]", "[0]").replace("[k+", "[");
  }

  Formula constant() {
    return quantities.of(requireNonNull(plan.constant()).factor());
  }

  /** What an obligation says is nonnegative. */
  private Formula left(Verified.Identity identity) {
    String[] name = identity.obligation().name().split("\\+| at ", -1);
    int later = name.length == 1 ? 0 : Integer.parseInt(name[1]);
    Time now = text.now;
    Time fixed = text.at(identity.obligation().window().now());
    return switch (name[0]) {
      case "measure" -> power(later).times(v(now)).minus(quantities.measure(now.plus(later)));
      case "constant" ->
          (part.when().isEmpty() ? shared.constant : constant())
              .times(requireNonNull(distance()))
              .minus(v(fixed));
      case "nonnegative" -> v(now).minus(measures(later));
      case "decrease" ->
          goal.kind() == Goal.Kind.RATE
              ? power(period).times(v(now)).minus(v(now.plus(period)))
              : v(now).minus(v(now.plus(period))).minus(measures(period));
      case "bound" -> quantities.of(plan.value()).minus(quantities.measure(fixed));
      case "base" -> v(fixed).negate();
      case "step" -> v(now.plus(period)).negate();
      case "claim" -> {
        Time time = fixed.step().relative() ? now.plus(later) : fixed;
        yield text.of(requireNonNull(goal.limit()), time).minus(text.of(goal.measure(), time));
      }
      default -> new Quantities(text, identity.run()).form(identity.goal());
    };
  }

  private Formula power(int steps) {
    return factor.equals(shared.rate.power(2)) ? shared.rate.power(2 * steps) : factor.power(steps);
  }

  private Formula measures(int steps) {
    return Formula.sum(
        IntStream.range(0, steps).mapToObj(j -> quantities.measure(text.now.plus(j))).toList());
  }

  void write(Page page) {
    List<Formula> when =
        part.when().stream()
            .map(side -> quantities.of(side).is(Sign.AT_LEAST, Formula.ZERO))
            .toList();
    Prose opening = when.isEmpty() ? Prose.of() : Prose.of("The case ", Prose.and(when), ". ");
    if (plan.lyapunov() != null) {
      page.paragraph(Prose.of(opening, "Let"));
      page.display(letters.of(function, text.now.index()), definition, ".");
    } else if (!when.isEmpty()) {
      page.paragraph(opening);
    }
    for (int i = 0; i < accounts.size(); i++) identity(i, page);
    if (!signs.isEmpty()) {
      page.paragraph(Prose.of("The factors of the weights have their signs on the range, since"));
      signs.forEach(equation -> page.display(Prose.of(equation)));
    }
    page.paragraph(closing());
  }

  private void identity(int index, Page page) {
    Account account = accounts.get(index);
    Window window = part.identities().get(index).obligation().window();
    Formula k = letters.of("k");
    page.paragraph(
        Prose.of(
            accounts.size() == 1 ? "" : "(" + (index + 1) + ") ",
            !window.now().relative()
                ? Prose.of("We have")
                : Prose.of(
                    "For every ",
                    k.is(Sign.AT_LEAST, Numerals.of(window.from())),
                    period == 1 ? "" : " that is a multiple of " + period,
                    ",")));
    Remainder remainder = account.remainder;
    List<Formula> terms = new ArrayList<>(account.terms);
    if (remainder != null) terms.add(letters.of(shared.remainder));
    boolean more = remainder != null || !account.reasons.isEmpty();
    page.display(lefts.get(index), terms, more ? "," : ".");
    List<Prose> notes = new ArrayList<>();
    if (!account.reasons.isEmpty())
      notes.add(Prose.of("which uses ", Prose.and(List.copyOf(account.reasons))));
    if (remainder == null) {
      if (more) page.line(Prose.of(notes.get(0), "."));
      return;
    }
    Integer places = remainder.places();
    notes.add(
        Prose.of(
            "where ",
            letters.of(shared.remainder),
            " is the quadratic form in ",
            Formula.list(account.vectors()),
            places == null
                ? Prose.of(" with the positive semidefinite matrix")
                : Prose.of(
                    " whose matrix, times ",
                    Numerals.of(10).power(Numerals.of(places)),
                    ", rounds to")));
    page.line(Prose.join(notes, ", and ", ", and "));
    page.matrix(
        remainder.entries().stream().map(row -> row.stream().map(Numerals::of).toList()).toList());
  }

  boolean rounds() {
    return accounts.stream().anyMatch(a -> a.remainder != null && a.remainder.places() != null);
  }

  private Prose closing() {
    Formula k = letters.of("k");
    Formula first = v(text.at(Step.ZERO));
    String all =
        accounts.size() == 1 ? "The right side is nonnegative" : "Each right side is nonnegative";
    return switch (goal.kind()) {
      case RATE ->
          Prose.of(
              all,
              ". So ",
              v(text.now)
                  .is(
                      Sign.AT_MOST,
                      (factor.equals(shared.rate.power(2))
                              ? shared.rate.power(Formula.TWO.times(k))
                              : factor.power(k))
                          .times(first)),
              period == 1 ? "" : " at the multiples of " + period,
              " by induction, and the bound follows.");
      case SUMMABLE -> Prose.of(all, ", and the decreases add up to at most ", first, ".");
      case MAXIMIZE -> Prose.of(all, ", which gives the bound.");
      case CLAIM ->
          plan.lyapunov() == null
              ? Prose.of(all, ", which gives the claim.")
              : Prose.of(
                  all,
                  ". So the invariant ",
                  v(text.now).is(Sign.AT_MOST, Formula.ZERO),
                  " holds from step " + plan.start() + " on",
                  period == 1 ? "" : ", at the multiples of " + period + ",",
                  " by induction, and the claim follows.");
    };
  }
}
