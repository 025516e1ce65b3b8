package org.lyapcert.internal.search;

/** Answers a rate or a maximum that depends on parameters. */
final class FormulaProver {
  private final Attempt attempt;

  FormulaProver(Attempt attempt) {
    this.attempt = attempt;
  }

  Outcome formula() {
    return attempt.undecided(
        "a least value is sought only for numbers, and this problem has parameters, sequences or k; pin the parameters with --set, or state the bound with `rate of E <= R` or `claim`");
  }
}
