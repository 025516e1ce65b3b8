package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A theorem's implicit variables, its explicit binders with their types, and its conclusion. */
record Signature(Set<String> implicit, Map<String, String> binders, String conclusion) {
  static Signature of(String binders, String conclusion, Set<String> variables) {
    Set<String> implicit = new HashSet<>(variables);
    Map<String, String> explicit = new LinkedHashMap<>();
    for (String group : Layout.splitAll(binders, " ")) {
      if (group.startsWith("[")) continue;
      List<String> halves = Layout.split(group.substring(1, group.length() - 1), " : ");
      for (String name : halves.get(0).split(" ", -1)) {
        if (group.startsWith("{")) implicit.add(name);
        else explicit.put(name, halves.get(1));
      }
    }
    implicit.removeAll(explicit.keySet());
    return new Signature(implicit, explicit, conclusion);
  }

  /** A theorem of a file, with the text after its {@code :=} and the tactics under that. */
  record Declared(String name, Signature signature, String proof, List<Layout> block) {}

  static List<Declared> in(String file) {
    List<Declared> theorems = new ArrayList<>();
    Set<String> variables = new HashSet<>();
    for (Layout command : Layout.of(file)) {
      List<String> words = Layout.split(command.text(), " ");
      if (words.get(0).equals("variable"))
        variables.addAll(of(words.get(1), "", Set.of()).implicit());
      if (!words.get(0).equals("theorem")) continue;
      List<String> named = Layout.split(words.get(1), " ");
      List<String> proved = Layout.split(" " + named.get(1), " :=");
      List<String> stated = Layout.split(" " + proved.get(0), " : ");
      Signature signature = of(stated.get(0), stated.get(1), variables);
      theorems.add(new Declared(named.get(0), signature, proved.get(1), command.block()));
    }
    return theorems;
  }

  /** The theorems of the library files among some files. */
  static Map<String, Signature> library(Map<String, String> files) {
    Map<String, Signature> library = new HashMap<>();
    files.forEach(
        (path, text) -> {
          if (!isLibrary(path)) return;
          for (Declared theorem : in(text)) {
            if (library.put(theorem.name, theorem.signature) != null)
              throw new AssertionError(theorem.name + " is declared twice");
          }
        });
    return library;
  }

  private static boolean isLibrary(String path) {
    return path.endsWith("Lemmas.lean") || path.endsWith("Definitions.lean");
  }

  /** The explicit parameters of a definition, and its body; a structure has none. */
  record Definition(List<String> parameters, String body) {}

  /** The definitions of the library files among some files. */
  static Map<String, Definition> definitions(Map<String, String> files) {
    Map<String, Definition> definitions = new HashMap<>();
    files.forEach(
        (path, text) -> {
          if (!isLibrary(path)) return;
          for (Layout command : Layout.of(text)) {
            List<String> words =
                Layout.split(command.text().replaceFirst("^noncomputable ", ""), " ");
            if (!words.get(0).matches("def|abbrev|structure")) continue;
            List<String> named = Layout.split(words.get(1), " ");
            List<String> defined = Layout.split(" " + named.get(1), " :=");
            String binders = Layout.split(" " + defined.get(0), " : ").get(0);
            List<String> parameters = List.copyOf(of(binders, "", Set.of()).binders.keySet());
            definitions.put(named.get(0), new Definition(parameters, defined.get(1)));
          }
        });
    return definitions;
  }
}
