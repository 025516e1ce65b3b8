package org.lyapcert.internal.lean;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Names;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;

/**
 * Puts hypotheses in Mathlib's words. Each notion of the library gives way to the premise of the
 * first lemma in {@code Words.lean} that concludes it, or else to the body of its definition.
 */
final class Wording {
  /** A hypothesis as it is stated, and the term that makes the library's form of it. */
  record Stated(String claim, String proof) {}

  /** Lean text with a hole for each argument of a notion, and the lemma to apply, if any. */
  private record Template(String lemma, List<Syntax> pattern, String text) {}

  private static final Pattern LEMMA =
      Pattern.compile("theorem (\\S+) \\(h : (.*)\\) : ((?:Is|Has)[A-Z].*?) := .*");
  private static final Pattern DEFINITION = Pattern.compile(".*?def \\S+ (.*?) := (.*)");
  private static final Pattern EXPLICIT = Pattern.compile("\\(([^():]+) : ");

  /** The end of text after which a word is the argument of a function. */
  private static final Pattern ARGUMENT = Pattern.compile("[\\p{L}\\p{N}')] $");

  private final Library library;
  private final Names names;
  private final TermPrinter terms = new TermPrinter(Map.of(), this::defined);

  /** A wording whose bound variables avoid some names. */
  Wording(Library library, Set<String> taken) {
    this.library = library;
    names = new Names(taken);
  }

  /** A term that has no notion in it. */
  String text(Term term) {
    return terms.text(term);
  }

  Stated of(Term claim, String proof) {
    if (claim.is(Kind.HOLDS)) {
      Template template = template(claim);
      return new Stated(
          fill(template, claim.args()),
          template.lemma.isEmpty() ? proof : template.lemma + " " + TermPrinter.closed(proof));
    }
    if (Subterms.find(claim, part -> part.is(Kind.HOLDS)).isEmpty())
      return new Stated(text(claim), proof);
    if (claim.is(Kind.AND)) {
      Stated left = of(claim.arg(0), "And.left " + TermPrinter.closed(proof));
      Stated right = of(claim.arg(1), "And.right " + TermPrinter.closed(proof));
      return new Stated(
          "(" + left.claim + ") ∧ " + right.claim,
          "And.intro (" + left.proof + ") (" + right.proof + ")");
    }
    boolean general = claim.is(Kind.FORALL);
    String bound = general ? claim.arg(0).name() : names.numbered("given");
    String applied = proof + " " + bound;
    Stated body = of(claim.arg(1), applied);
    return new Stated(
        (general ? "∀ " + terms.binder(claim.arg(0)) + ", " : premise(claim.arg(0)) + " → ")
            + body.claim,
        body.proof.equals(applied) ? proof : "fun " + bound + " => " + body.proof);
  }

  /** A lemma leads the wrong way for a premise, so a notion there gives way to its definition. */
  private String premise(Term claim) {
    return claim.is(Kind.HOLDS)
        ? "(" + defined(claim.predicate().identifier(), claim.args()) + ")"
        : terms.premise(claim);
  }

  private Template template(Term claim) {
    String notion = claim.predicate().identifier();
    for (Library.Declaration declaration : library.in(Library.CORE)) {
      Matcher lemma = LEMMA.matcher(declaration.code());
      if (!lemma.matches()) throw new IllegalStateException("no wording: " + declaration.name());
      List<Syntax> spine = Syntax.parse(lemma.group(3)).spine();
      Template template =
          new Template(lemma.group(1), spine.subList(1, spine.size()), lemma.group(2));
      if (spine.get(0).is(notion) && values(template, claim.args()) != null) return template;
    }
    return definition(notion);
  }

  private Template definition(String name) {
    Matcher definition = DEFINITION.matcher(requireNonNull(library.get(name), name).code());
    if (!definition.matches()) throw new IllegalStateException("no definition: " + name);
    List<Syntax> pattern =
        EXPLICIT
            .matcher(definition.group(1))
            .results()
            .flatMap(group -> Stream.of(group.group(1).split(" ", -1)))
            .map(Syntax::of)
            .toList();
    return new Template("", pattern, definition.group(2));
  }

  private String defined(String name, List<Term> arguments) {
    return fill(definition(name), arguments);
  }

  /** The text for each name of a pattern; null if the arguments are not of its shape. */
  private @Nullable Map<String, String> values(Template template, List<Term> arguments) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Syntax pattern = template.pattern.get(i);
      Term argument = arguments.get(i);
      if (pattern.args().isEmpty()) values.put(pattern.op(), terms.argument(argument));
      else if (pattern.arg(0).is("graphOf") && argument.is(Kind.GRAPH))
        values.put(pattern.arg(1).op(), terms.argument(argument.arg(0)));
      else if (!pattern.arg(0).is("Set.univ") || !argument.is(Kind.EVERYWHERE)) return null;
    }
    // The library calls the first space of a notion E, and the second F.
    List<Sort> spaces = arguments.stream().flatMap(argument -> spaces(argument.sort())).toList();
    for (int i = 0; i < Math.min(2, spaces.size()); i++)
      values.put(i == 0 ? "E" : "F", terms.sort(spaces.get(i)));
    return values;
  }

  private static Stream<Sort> spaces(Sort sort) {
    if (sort.kind() == Sort.Kind.FUNCTION) return sort.parts().stream().flatMap(Wording::spaces);
    return Set.of(Sort.REAL, Sort.NATURAL, Sort.PROPOSITION).contains(sort)
        ? Stream.of()
        : Stream.of(sort);
  }

  private String fill(Template template, List<Term> arguments) {
    Map<String, String> values = requireNonNull(values(template, arguments));
    Names free = names.copy();
    bound(Syntax.parse(template.text)).forEach(name -> values.computeIfAbsent(name, free::fresh));
    return Source.WORD
        .matcher(template.text)
        .replaceAll(
            word -> {
              String[] parts = word.group().split("\\.", 2);
              String value = values.get(parts[0]);
              if (value == null) return word.group();
              if (parts.length > 1) return Matcher.quoteReplacement(value + "." + parts[1]);
              boolean operand = !ARGUMENT.matcher(template.text.substring(0, word.start())).find();
              boolean call = operand && value.startsWith("(") && Syntax.parse(value).is(" ");
              return Matcher.quoteReplacement(
                  call ? value.substring(1, value.length() - 1) : value);
            });
  }

  private static Stream<String> bound(Syntax term) {
    return Stream.concat(
        term.isBinder() ? Stream.of(term.arg(0).op()) : Stream.of(),
        term.args().stream().flatMap(Wording::bound));
  }
}
