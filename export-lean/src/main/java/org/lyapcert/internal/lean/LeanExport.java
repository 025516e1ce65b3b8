package org.lyapcert.internal.lean;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.verifier.Verified;

/** The files that add a verified theorem, with its proof, to a Lake project. */
public final class LeanExport {
  /** A module that Lake builds on its own, and the full names of the theorems that it prints. */
  record Target(String module, List<String> theorems) {}

  private final Naming names;
  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<Target> targets = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /**
   * The export of a certificate.
   *
   * @param name the theorem's name, or null for the default
   * @param folder where it will be written; this reads the project that may be there
   * @throws NotExportable if the certificate holds no proof, or the name or folder does not fit
   */
  public static LeanExport of(
      Verified verified, @Nullable String name, Mathlib mathlib, Path folder) {
    try {
      return new LeanExport(verified, name, mathlib, folder);
    } catch (LimitException e) {
      throw new NotExportable(
          "an identity is too large to write out for Lean: "
              + e.getMessage()
              + "; a `potential` with fewer denominators gives a smaller one");
    }
  }

  private LeanExport(Verified verified, @Nullable String name, Mathlib mathlib, Path folder) {
    Library library = new Library(mathlib, Library.CORE);
    Set<String> reserved = Source.words(Resources.text("reserved.txt").replaceAll("#.*", ""));
    reserved.addAll(library.names());
    names = Naming.of(name, reserved);
    Outline outline = Outline.of(verified, reserved);
    TheoremPrinter printer = new TheoremPrinter(outline);
    String proof = printer.proof();
    String statement = printer.statement(names.theorem(), library, reserved);
    Set<String> lemmas = library.needed(proof + statement);
    // What a reader must see of the library stands apart from what only Lean need read.
    Set<String> shown =
        library.needed(statement.substring(0, statement.lastIndexOf(TheoremPrinter.WHOLE)));
    if (!shown.isEmpty()) add("Definitions", library.imports(), library.text(shown));
    lemmas.removeAll(shown);
    add(
        "Lemmas",
        shown.isEmpty() ? library.imports() : List.of(names.module("Definitions")),
        library.text(lemmas));
    lemmas.addAll(shown);
    add("Proof", List.of(names.module("Lemmas")), proof);
    String opened = name == null ? "" : "\nopen " + names.namespace() + "\n";
    files.put(
        path("Statement"),
        module(
            List.of(names.module("Proof")), names.home(), opened + source(verified) + statement));
    target(names.root(), "import " + names.module("Statement") + "\n", List.of(names.fullName()));
    if (mathlib == Mathlib.OPTLIB) link(outline, reserved, lemmas);
    files.putAll(new Workspace(folder, mathlib).files(names, targets.size() > 1));
  }

  /** Adds the link, if there is one. The theorem is worth having without it. */
  private void link(Outline outline, Set<String> reserved, Set<String> earlier) {
    try {
      Recognizer.Match match = Work.bounded(() -> Recognizer.match(outline, reserved));
      if (match != null) link(new LinkPrinter(outline, match), match.method().module, earlier);
    } catch (LimitException e) {
      remarks.add("no link to optlib was found: " + e.getMessage());
    }
  }

  private void link(LinkPrinter link, String module, Set<String> earlier) {
    Library library = new Library(Mathlib.OPTLIB, module);
    Set<String> lemmas = library.needed(link.text());
    lemmas.removeAll(earlier);
    List<String> imports = new ArrayList<>(library.imports());
    imports.removeIf(imported -> !imported.startsWith("Optlib."));
    imports.add(names.module("Lemmas"));
    add("LinkLemmas", imports, library.text(lemmas));
    target(
        names.module("Link"),
        module(
            List.of(names.module("LinkLemmas"), names.module("Proof")),
            names.namespace(),
            link.text()),
        link.theorems().stream().map(theorem -> names.namespace() + "." + theorem).toList());
    remarks.addAll(link.remarks());
  }

  /** The text of each file to write, by its path in the folder. */
  public Map<String, String> files() {
    return Collections.unmodifiableMap(files);
  }

  /** The paths that an earlier export of this name may have written, and that are now wrong. */
  public List<String> stale() {
    return Stream.of("Definitions", "Link", "LinkLemmas")
        .map(this::path)
        .filter(path -> !files.containsKey(path))
        .toList();
  }

  /** The full names of the theorems. */
  List<String> theorems() {
    return targets.stream().flatMap(target -> target.theorems.stream()).toList();
  }

  /** A sentence on each theorem that links it to optlib. */
  List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** The lines that tell a user what is where. */
  public List<String> summary(Path folder) {
    List<String> lines = new ArrayList<>();
    lines.add("statement: " + folder.resolve(path("Statement")));
    if (files.containsKey(path("Definitions")))
      lines.add("definitions: " + folder.resolve(path("Definitions")));
    lines.add("proof: " + folder.resolve(path("Proof")));
    if (targets.size() > 1) lines.add("optlib: " + folder.resolve(path("Link")));
    remarks.forEach(remark -> lines.add("  " + remark));
    if (!files.containsKey(Workspace.LAKEFILE)) {
      lines.add(
          "note: the folder has a lakefile of its own, which is left alone; it needs %s, and a"
                  .formatted(targets.size() > 1 ? "optlib" : "Mathlib")
              + " library with the root "
              + names.root());
    }
    return lines;
  }

  /** The theorem's, and then the link's if there is one. */
  List<Target> targets() {
    return targets;
  }

  private String path(String part) {
    return Naming.path(names.module(part));
  }

  private void add(String part, Collection<String> imports, String body) {
    files.put(path(part), module(imports, names.namespace(), body));
  }

  private void target(String module, String text, List<String> theorems) {
    Source out = new Source().verbatim(text + "\n");
    theorems.forEach(theorem -> out.line(0, "#print axioms " + theorem));
    files.put(Naming.path(module), out.toString());
    targets.add(new Target(module, theorems));
  }

  private static String module(Collection<String> imports, String namespace, String body) {
    Source out = new Source();
    imports.forEach(module -> out.line(0, "import " + module));
    return out
        + """

        set_option linter.unusedVariables false
        set_option maxRecDepth 100000

        open scoped RealInnerProductSpace

        namespace %s
        %s
        end %1$s
        """
            .formatted(namespace, body);
  }

  private static String source(Verified verified) {
    Source out = new Source().verbatim("\n").comment(0, "The problem, as it was written:\n");
    out.comment(0, verified.problem().source().stripTrailing().indent(2).stripTrailing());
    verified
        .problem()
        .settings()
        .forEach((name, value) -> out.comment(0, "with " + name + " set to " + value));
    return out.verbatim("\n").toString();
  }
}
