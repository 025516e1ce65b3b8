package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;

/**
 * One of optlib's structures, on the spaces of a problem. It is read from a resource whose entries
 * each start a line with one of these words:
 *
 * <ul>
 *   <li>{@code structure}, {@code import}, {@code space}, {@code include}: what the words say;
 *   <li>{@code object}, {@code assume}: a binder of the theorems, written where it is needed;
 *   <li>{@code given}: a binder that terms may name; {@code field}: a short name for Lean text;
 *   <li>{@code oracle}, {@code value}, {@code choice}: what a problem's variables may stand for;
 *   <li>{@code knob}: a number of the structure, and where in a problem to look for its value;
 *   <li>{@code fact}: a claim with its proof; {@code rule}: an equation to rewrite with;
 *   <li>{@code linear}: the maps that Lean knows to be linear; {@code spare}: a sum of squares;
 *   <li>{@code theorem}: a statement of optlib; {@code from}: a bound, {@code enough}, that gives
 *       it; {@code borrow}: a theorem that is optlib's own; {@code caveat}: what a user of the
 *       structure should know.
 * </ul>
 */
final class Method {
  /** Every description, the more particular before the more general. */
  static final List<String> ALL =
      List.of(
          "gradient-descent",
          "subgradient",
          "proximal-gradient",
          "nesterov-first-fixed",
          "nesterov-first",
          "nesterov-second-fixed",
          "nesterov-second",
          "blocks-fixed",
          "blocks",
          "admm");

  /** A variable or hypothesis of a theorem, as Lean text. */
  record Binder(String name, String type, boolean assumed) {}

  /** A claim, and its proof as Lean text; a hypothesis has none. */
  record Fact(Known known, String proof, boolean rule) {}

  /** A number, perhaps at step k, with the kinds of term and the terms that it may equal. */
  record Knob(Term term, Set<String> sources, List<Term> defaults) {}

  /** A bound for all k, and the Lean text that makes optlib's statement of it. */
  record Bound(Term claim, String proof) {}

  /** A theorem of optlib, with the names of its own hypotheses and any instance that it needs. */
  record Theorem(
      String name, List<String> assumes, String instance, String statement, List<Bound> bounds) {}

  /** A theorem that follows by optlib's own argument, which is of the named kind. */
  record Borrowed(String name, String argument, String binders, String statement, String proof) {}

  String structure = "";
  String module = "";
  final Map<String, String> spaces = new LinkedHashMap<>();
  final Map<String, String> spaceNames = new LinkedHashMap<>();
  final List<Binder> binders = new ArrayList<>();
  final List<List<Term>> oracles = new ArrayList<>();
  final List<Term> values = new ArrayList<>();
  final List<Term> choices = new ArrayList<>();
  final List<Knob> knobs = new ArrayList<>();
  final List<Fact> facts = new ArrayList<>();
  final Set<Term> maps = new HashSet<>();
  final List<Term> spares = new ArrayList<>();
  final List<Theorem> theorems = new ArrayList<>();
  final List<Borrowed> borrowed = new ArrayList<>();
  final List<String> caveats = new ArrayList<>();

  private final Map<String, String> merged = new LinkedHashMap<>();
  private final TermReader reader;

  /** The method of a description, with the named space of the problem for each of its own. */
  Method(List<String> entries, List<String> placed) {
    Map<String, Sort> sorts = new LinkedHashMap<>();
    List<String> own = spaces(entries);
    for (int i = 0; i < own.size(); i++) {
      sorts.put(own.get(i), Sort.space(placed.get(i)));
      spaceNames.putIfAbsent(placed.get(i), own.get(i));
      merged.put(own.get(i), spaceNames.get(placed.get(i)));
    }
    reader = new TermReader(sorts);
    for (String entry : entries) {
      List<String> parts = split(entry, " ");
      read(parts.get(0), rename(parts.get(1)));
    }
  }

  /** The entries of a description, each on one line. */
  static List<String> entries(String name) {
    return load(name + ".method");
  }

  private static List<String> load(String file) {
    List<String> entries = new ArrayList<>();
    for (String entry :
        Resources.text("methods/" + file).replaceAll("\n +", " ").split("\n+", -1)) {
      if (entry.startsWith("include ")) entries.addAll(load(split(entry, " ").get(1) + ".part"));
      else if (!entry.isEmpty()) entries.add(entry);
    }
    return entries;
  }

  /** The names of a description's spaces. */
  static List<String> spaces(List<String> entries) {
    return entries.stream()
        .filter(entry -> entry.startsWith("space "))
        .map(entry -> entry.split(" ", -1)[1])
        .toList();
  }

  /** Where a problem puts two blocks in one space, both take the first one's name. */
  private String rename(String text) {
    return Source.WORD
        .matcher(text)
        .replaceAll(
            word -> Matcher.quoteReplacement(merged.getOrDefault(word.group(), word.group())));
  }

  private void read(String kind, String text) {
    List<String> named = split(text, " : ");
    String name = named.get(0);
    List<String> proved = split(named.get(1), " := ");
    switch (kind) {
      case "structure" -> structure = text;
      case "import" -> module = text;
      case "caveat" -> caveats.add(text);
      case "space" -> spaces.put(name, named.get(1));
      case "object", "assume", "given" -> {
        binders.add(new Binder(name, named.get(1), kind.equals("assume")));
        if (kind.equals("given")) reader.declare(name, named.get(1), name);
      }
      case "field" -> {
        String lean = proved.get(1);
        reader.declare(name, proved.get(0), lean.contains(" ") ? "(" + lean + ")" : lean);
      }
      case "oracle" -> oracles.add(terms(text));
      case "linear" -> maps.addAll(terms(text));
      case "value" -> values.add(reader.read(text));
      case "choice" -> choices.add(reader.read(text));
      case "spare" -> spares.add(reader.read(text));
      case "knob" -> knobs.add(knob(name, named.get(1)));
      case "fact", "rule" ->
          facts.add(
              new Fact(
                  new Known(name, reader.read(proved.get(0))), proved.get(1), kind.equals("rule")));
      case "theorem" -> theorems.add(theorem(name, named.get(1)));
      case "from" -> {
        List<String> bound = split(text, " := ");
        Theorem last = theorems.get(theorems.size() - 1);
        last.bounds.add(new Bound(reader.read(bound.get(0)), bound.get(1)));
      }
      case "borrow" -> {
        List<String> head = split(name, " ");
        List<String> stated = split(proved.get(0), " ⊢ ");
        borrowed.add(
            new Borrowed(head.get(0), head.get(1), stated.get(0), stated.get(1), proved.get(1)));
      }
      default -> throw new IllegalArgumentException(kind);
    }
  }

  private Knob knob(String term, String sources) {
    Set<String> kinds = new HashSet<>();
    List<Term> defaults = new ArrayList<>();
    for (String source : sources.split(", ", -1)) {
      if (source.matches("[a-z]{4,}")) kinds.add(source);
      else defaults.add(reader.read(source));
    }
    return new Knob(reader.read(term), kinds, defaults);
  }

  private static Theorem theorem(String head, String statement) {
    int bracket = head.contains("[") ? head.indexOf('[') : head.length();
    List<String> words = List.of(head.substring(0, bracket).strip().split(" ", -1));
    return new Theorem(
        words.get(0),
        words.subList(1, words.size()),
        head.substring(bracket),
        statement,
        new ArrayList<>());
  }

  private List<Term> terms(String list) {
    return List.of(list.split(", ", -1)).stream().map(reader::read).toList();
  }

  /** The text before the first separator, and the rest. */
  private static List<String> split(String text, String separator) {
    int at = text.indexOf(separator);
    return at < 0
        ? List.of(text, "")
        : List.of(text.substring(0, at), text.substring(at + separator.length()));
  }
}
