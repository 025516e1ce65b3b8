package org.lyapcert.internal.verifier;

import static org.lyapcert.internal.verifier.Checks.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Certificate.Witness;

/** A proof written by hand. Each call adds to the last identity of the last case. */
final class Draft {
  private final List<Certificate.Case> cases = new ArrayList<>();
  private final List<Certificate.Identity> identities = new ArrayList<>();
  private final List<Certificate.Bound> bounds = new ArrayList<>();
  private List<String> when = List.of();
  private Certificate.Potential lyapunov;
  private Certificate.Constant constant;
  private String factor;
  private String value = "0";
  private String claimed;
  private int lift;
  private int history;
  private int start;

  /** A draft that begins with one identity. */
  static Draft of(String identity) {
    return new Draft().identity(identity);
  }

  Draft value(String text) {
    value = text;
    return this;
  }

  Draft claimed(String text) {
    claimed = text;
    return this;
  }

  Draft factor(String text) {
    factor = text;
    return this;
  }

  Draft windows(int lifted, int earlier, int first) {
    lift = lifted;
    history = earlier;
    start = first;
    return this;
  }

  /** V as a combination of scalars. */
  Draft lyapunov(String values) {
    return lyapunov(new Certificate.Potential(List.of(), List.of(), terms(values)));
  }

  Draft lyapunov(Certificate.Potential potential) {
    lyapunov = potential;
    return this;
  }

  Draft constant(String times, String distance) {
    constant = new Certificate.Constant(times, List.of(terms(distance)));
    return this;
  }

  /** Begins a case. */
  Draft when(String... polynomials) {
    if (!identities.isEmpty()) cases.add(lastCase());
    identities.clear();
    when = List.of(polynomials);
    return this;
  }

  Draft identity(String name) {
    identities.add(
        new Certificate.Identity(
            name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), "0"));
    return this;
  }

  Draft fact(String weight, String rule, String... at) {
    return use(new Certificate.Use(rule, List.of(at), null, weight, null, null));
  }

  Draft use(Certificate.Use use) {
    last().facts().add(use);
    return this;
  }

  Draft square(String weight, String vector) {
    last().squares().add(new Certificate.Weighted(weight, terms("" + last().basis().size())));
    last().basis().add(terms(vector));
    return this;
  }

  Draft square(Certificate.Weighted square) {
    last().squares().add(square);
    return this;
  }

  Draft slack(String slack) {
    Certificate.Identity i = last();
    identities.set(
        identities.size() - 1,
        new Certificate.Identity(i.name(), i.signs(), i.facts(), i.basis(), i.squares(), slack));
    return this;
  }

  Draft nonnegative(String quantity, Witness witness) {
    last().signs().add(new Certificate.Sign(quantity, false, witness));
    return this;
  }

  Draft positive(String quantity, Witness witness) {
    last().signs().add(new Certificate.Sign(quantity, true, witness));
    return this;
  }

  Draft bound(String quantity, boolean strict, Certificate.Sign... step) {
    bounds.add(new Certificate.Bound(quantity, strict, List.of(), List.of(step)));
    return this;
  }

  Certificate.Proof proof() {
    List<Certificate.Case> all = new ArrayList<>(cases);
    if (!identities.isEmpty()) all.add(lastCase());
    return new Certificate.Proof(value, lift, history, start, all).withBounds(bounds);
  }

  Certificate about(String problem) {
    return Certificate.of(Checks.lines(problem), Map.of(), claimed, proof(), null);
  }

  private Certificate.Case lastCase() {
    return new Certificate.Case(when, factor, lyapunov, constant, List.copyOf(identities));
  }

  private Certificate.Identity last() {
    return identities.get(identities.size() - 1);
  }

  static Witness condition(String name) {
    return leaf("condition", name);
  }

  static Witness leaf(String kind, String of) {
    return new Witness(kind, of, null);
  }

  static Witness node(String kind, Witness... parts) {
    return new Witness(kind, null, List.of(parts));
  }
}
