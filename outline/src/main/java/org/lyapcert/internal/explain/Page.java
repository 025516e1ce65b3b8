package org.lyapcert.internal.explain;

import java.util.List;

/** Where an explanation is written. */
interface Page {
  /** Begins the statement of a theorem, or of a counterexample. */
  void state(boolean theorem);

  void prove();

  /** Ends the statement, and the proof if there is one. */
  void close();

  /** A paragraph that is set apart from what is before it. */
  void paragraph(Prose words);

  /** Words that go on from what is before them. */
  void line(Prose words);

  /** One of a list of hypotheses or definitions. */
  void item(Prose words);

  /** A formula on lines of its own, which break between the terms of its right side. */
  void display(Formula left, List<Formula> terms, String mark);

  /** The same for a formula with words, such as a statement of the step. */
  void display(Prose words);

  void matrix(List<List<Formula>> rows);

  /** A line as the verifier prints it. */
  void quote(String line);
}
