package org.lyapcert.internal.explain;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;

/** The problem's names and the proof's own, no two of which look alike in either spelling. */
final class Letters {
  /** The Greek letters that LaTeX has a command for. */
  private static final Set<String> GREEK =
      Set.of(
          """
          alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
          upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
              .split("\\s+", -1));

  private static final Pattern NUMBERED = Pattern.compile("(.*?[^0-9_])_?([0-9]+(?:_[0-9]+)*)");

  /** A name in LaTeX, whose subscript a step joins. */
  private record Look(String stem, String subscript) {}

  private final Map<String, Look> looks = new HashMap<>();
  private final Set<Look> used = new HashSet<>();
  private final Set<String> solutions = new HashSet<>();

  /** The names that mean one thing throughout. */
  private final Set<String> global = new HashSet<>();

  Letters(Problem problem, Collection<String> names) {
    problem.all(Statement.Solution.class).forEach(s -> solutions.add(s.point().name()));
    look("k");
    problem.spaces().forEach(this::look);
    names.forEach(this::look);
    global.addAll(looks.keySet());
  }

  private Look look(String name) {
    return looks.computeIfAbsent(
        name,
        key -> {
          Look look = wish(name);
          while (!used.add(look)) look = new Look("\\hat{" + look.stem + "}", look.subscript);
          return look;
        });
  }

  private Look wish(String name) {
    String ascii = Names.ascii(name);
    if (solutions.contains(name) && ascii.matches("[a-z]s"))
      return new Look(ascii.substring(0, 1), "\\star");
    Matcher parts = NUMBERED.matcher(ascii);
    boolean numbered = parts.matches();
    String stem = numbered ? parts.group(1) : ascii;
    return new Look(
        GREEK.contains(stem)
            ? "\\" + stem + " "
            : stem.length() == 1 ? stem : "\\mathit{" + stem.replace("_", "\\_") + "}",
        numbered ? parts.group(2).replace('_', ',') : "");
  }

  /** A name for something new: the wish, or that with a number. */
  String fresh(String wish) {
    return fresh(wish, wish);
  }

  /** The first free one of stem1, stem2 and so on. */
  String numbered(String stem) {
    return fresh(stem + 1, stem);
  }

  private String fresh(String first, String wish) {
    String name = first;
    for (int n = 1; looks.containsKey(name) || used.contains(wish(name)); n++) name = wish + n;
    look(name);
    global.add(name);
    return name;
  }

  /** Two variables for a statement about all points: the first pair of letters that is free. */
  List<Formula> variables(String pairs) {
    for (int i = 0; i < pairs.length(); i += 2) {
      List<String> pair = List.of(pairs.substring(i, i + 1), pairs.substring(i + 1, i + 2));
      if (pair.stream().noneMatch(global::contains)) return pair.stream().map(this::of).toList();
    }
    return Stream.of(0, 1).map(i -> of(fresh(pairs.substring(i, i + 1)))).toList();
  }

  Formula of(String name) {
    Look look = look(name);
    return Formula.atom(
        name, look.subscript.isEmpty() ? look.stem : look.stem + "_{" + look.subscript + "}");
  }

  /** A name at a step or an index. */
  Formula of(String name, Formula index) {
    Look look = look(name);
    String before = look.subscript.isEmpty() ? "" : look.subscript + ",";
    return Formula.atom(
        name + "[" + index.text() + "]", look.stem + "_{" + before + index.tex() + "}");
  }
}
