package org.lyapcert.internal.outline;

import org.lyapcert.internal.problem.Problem;

/** The statement of a problem, which all parts of its proof share. */
record Setting(
    Problem problem,
    Names names,
    Sites sites,
    Vocabulary words,
    Translator text,
    Hypotheses hypotheses,
    Quantities quantities) {

  static Setting of(Problem problem, Names names) {
    Sites sites = new Sites(problem);
    Vocabulary words = new Vocabulary(problem, sites, names);
    Translator text = new Translator(problem, sites, words);
    return new Setting(
        problem,
        names,
        sites,
        words,
        text,
        new Hypotheses(problem, sites, words, text, names),
        new Quantities(problem, sites, words, text));
  }
}
