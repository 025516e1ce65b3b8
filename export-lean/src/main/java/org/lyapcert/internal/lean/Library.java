package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Lemma;

/**
 * The Lean declarations that ship with this package, from which each export takes those that it
 * uses. A file under {@code library/} has imports, then sections, variables and declarations, each
 * starting in the first column.
 */
final class Library {
  /** The file that imports all but the links. */
  static final String CORE = "Lyapcert.Words";

  /** The lemmas whose names in the outline are Mathlib's for something else, or more general. */
  private static final Map<Lemma, String> RENAMED =
      Map.of(
          Lemma.FLIP, "reversed",
          Lemma.ADD_NONNEG, "plus_nonneg",
          Lemma.MUL_NONNEG, "times_nonneg",
          Lemma.MUL_POS, "times_pos",
          Lemma.ABS_POS, "abs_is_self",
          Lemma.ABS_NEG, "abs_is_opposite",
          Lemma.NORM_NONNEG, "squared_norm_nonneg");

  /** The start of a declaration, with its name. */
  static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^(?:noncomputable |scoped )?(?:theorem|def|abbrev|structure|macro) \"?([^\\s\"]+)");

  /** A section, with the variables that it has declared so far. */
  private record Section(String name, List<String> variables) {}

  /** A declaration with its comment, and the sections that are open at it. */
  record Declaration(String name, String text, List<Section> sections) {
    /** The declaration on one line, without its comment. */
    String code() {
      return text.replaceAll("(?s)/-.*?-/", "").replaceAll("\\s+", " ").strip();
    }
  }

  private final Set<String> imports = new TreeSet<>();
  private final Set<String> loaded = new HashSet<>();
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  /** Some files of the library, with all that they import. */
  Library(Mathlib mathlib, String... modules) {
    read("Version", mathlib.declarations());
    for (String module : modules) load(module);
  }

  static String name(Lemma lemma) {
    return RENAMED.getOrDefault(lemma, lemma.identifier());
  }

  /** The modules of Mathlib and optlib that it needs. */
  Set<String> imports() {
    return imports;
  }

  Set<String> names() {
    return declarations.keySet();
  }

  @Nullable Declaration get(String name) {
    return declarations.get(name);
  }

  /** The declarations of one file, in order. */
  List<Declaration> in(String module) {
    return declarations.values().stream()
        .filter(declaration -> declaration.sections.get(0).name.equals(title(module)))
        .toList();
  }

  private static String title(String module) {
    return module.substring(module.lastIndexOf('.') + 1);
  }

  private void load(String module) {
    if (!loaded.add(module)) return;
    read(title(module), Resources.text(Naming.path(module.replace("Lyapcert", "library"))));
  }

  private void read(String title, String file) {
    List<Section> open = new ArrayList<>(List.of(new Section(title, List.of())));
    // A command starts in the first column, unless its comment has started it.
    for (String block : file.replaceAll("(?s)/-!.*?-/", "").split("(?<!-/)\n(?=\\S)", -1)) {
      String command = block.strip();
      String rest = command.substring(command.indexOf(' ') + 1);
      Matcher declared = DECLARATION.matcher(command);
      if (declared.find()) {
        String name = declared.group(1);
        if (declarations.put(name, new Declaration(name, command, List.copyOf(open))) != null)
          throw new IllegalStateException(name + " is declared twice");
      } else if (command.startsWith("import Lyapcert")) load(rest);
      else if (command.startsWith("import ")) imports.add(rest);
      else if (command.startsWith("section ")) open.add(new Section(rest, List.of()));
      else if (command.startsWith("end ")) open.remove(open.size() - 1);
      else if (command.startsWith("variable ")) {
        Section last = open.get(open.size() - 1);
        List<String> variables =
            Stream.concat(last.variables.stream(), Stream.of(command)).toList();
        open.set(open.size() - 1, new Section(last.name, variables));
      } else if (!command.isEmpty()) throw new IllegalStateException("not understood: " + command);
    }
  }

  /** The declarations that some code mentions, with those that they mention. */
  Set<String> needed(String code) {
    Set<String> words = Source.words(code.replaceAll("(?m)--.*$", ""));
    List<Declaration> all = List.copyOf(declarations.values());
    Set<String> needed = new HashSet<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Declaration declaration = all.get(i);
      if (!words.contains(declaration.name)) continue;
      needed.add(declaration.name);
      words.addAll(Source.words(declaration.code()));
      declaration.sections.forEach(
          section -> words.addAll(Source.words(String.join(" ", section.variables))));
    }
    return needed;
  }

  /** Some declarations, in order, each within its sections and after its variables. */
  String text(Set<String> names) {
    StringBuilder out = new StringBuilder();
    List<Section> open = List.of();
    for (Declaration declaration : declarations.values()) {
      if (!names.contains(declaration.name)) continue;
      move(open, declaration.sections, out);
      open = declaration.sections;
      out.append('\n').append(declaration.text).append('\n');
    }
    move(open, List.of(), out);
    return out.toString();
  }

  private static void move(List<Section> from, List<Section> to, StringBuilder out) {
    int shared = 0;
    // Variables can only be added to the innermost section.
    while (shared < Math.min(from.size(), to.size())
        && from.get(shared).name.equals(to.get(shared).name)
        && (shared == 0 || from.get(shared - 1).equals(to.get(shared - 1)))) shared++;
    for (int i = from.size() - 1; i >= shared; i--)
      out.append("\nend ").append(from.get(i).name).append('\n');
    for (int i = Math.max(0, shared - 1); i < to.size(); i++) {
      if (i >= shared) out.append("\nsection ").append(to.get(i).name).append('\n');
      List<String> variables = to.get(i).variables;
      int known = i < shared ? from.get(i).variables.size() : 0;
      if (known < variables.size()) out.append('\n');
      variables.subList(known, variables.size()).forEach(line -> out.append(line).append('\n'));
    }
  }
}
