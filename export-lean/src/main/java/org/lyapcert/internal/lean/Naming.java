package org.lyapcert.internal.lean;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.NotExportable;

/**
 * The names of one export, which no other export in its project has.
 *
 * @param root the module above its others
 * @param namespace that of its lemmas and links
 * @param home that of its theorem; it holds no lemma of a named export, so the name hides nothing
 * @param target the Lake target of its theorem
 * @param linkTarget the Lake target of its link to optlib
 */
record Naming(
    String root, String namespace, String home, String theorem, String target, String linkTarget) {
  private static final String RESULT = "Lyapcert.Result";

  /** The names for a theorem's name, or the default ones. */
  static Naming of(@Nullable String name, Set<String> reserved) {
    if (name == null) return new Naming("Result", RESULT, RESULT, "proved", "Result", "ResultLink");
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,99}")) {
      throw new NotExportable(
          "a theorem's name is a letter and then up to 99 letters, digits or `_`, all in ASCII,"
              + " such as fista_rate");
    }
    if (reserved.contains(name)) {
      throw new NotExportable(
          "Lean or the export itself uses the word `%s`; try %1$s_rate".formatted(name));
    }
    String root = "Theorems." + name;
    return new Naming(root, root, "Lyapcert", name, name + "_theorem", name + "_link");
  }

  String module(String part) {
    return root + "." + part;
  }

  String fullName() {
    return home + "." + theorem;
  }

  static String path(String module) {
    return module.replace('.', '/') + ".lean";
  }
}
