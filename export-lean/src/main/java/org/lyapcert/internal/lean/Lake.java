package org.lyapcert.internal.lean;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lyapcert.internal.lean.LeanExport.Target;
import org.lyapcert.internal.process.Tool;

/** Runs Lean's build tool on an export. */
public final class Lake {
  /** Time enough to download Lean and Mathlib, and to build what a link needs of optlib. */
  public static final Duration DEFAULT_LIMIT = Duration.ofHours(1);

  /** What all of Mathlib rests on. */
  private static final Set<String> STANDARD = Set.of("propext", "Classical.choice", "Quot.sound");

  private static final Pattern ERROR =
      Pattern.compile("(?m)^error: (?:\\./)*(\\S+\\.lean):(\\d{1,9}):\\d+:");

  private final Tool tool;

  private Lake(Tool tool) {
    this.tool = tool;
  }

  /** The first lake in some folders, which are listed as in PATH. */
  public static Optional<Lake> in(String folders) {
    return Tool.in(folders, "lake").map(Lake::new);
  }

  /**
   * Builds the theorem and then its link, passing on what Lake prints, and gives their axioms.
   *
   * @throws Tool.Failure if Lean does not accept both in time, with the standard axioms alone
   */
  public List<String> build(
      Path folder, LeanExport export, Duration limit, Consumer<String> progress)
      throws IOException, Tool.Failure {
    Instant deadline = Instant.now().plus(limit);
    String late = "the time limit of " + limit.toSeconds() + " s passed while Lake ";
    // Without Mathlib's compiled files the build still works, though it takes hours.
    if (tool.run(folder, List.of("exe", "cache", "get"), deadline, progress).timedOut())
      throw new Tool.Failure(late + "fetched Mathlib");
    Set<String> axioms = new TreeSet<>();
    String accepted = "";
    for (Target target : export.targets()) {
      Tool.Output build =
          tool.run(folder, List.of("build", "+" + target.module()), deadline, progress);
      if (build.timedOut()) throw new Tool.Failure(accepted + late + "built " + target.module());
      if (!build.succeeded()) throw new Tool.Failure(accepted + cause(build, export.files()));
      for (String theorem : target.theorems()) axioms.addAll(axioms(theorem, build.text()));
      accepted = "Lean accepts " + target.theorems().get(0) + ", but not its link to optlib: ";
    }
    return List.copyOf(axioms);
  }

  /** The declarations in which Lean found errors. */
  private static String cause(Tool.Output build, Map<String, String> files) {
    Map<String, String> places = new LinkedHashMap<>();
    for (Matcher error = ERROR.matcher(build.text().replace('\\', '/')); error.find(); ) {
      String path = error.group(1);
      files
          .getOrDefault(path, "")
          .lines()
          .limit(Integer.parseInt(error.group(2)))
          .flatMap(line -> Library.DECLARATION.matcher(line).results())
          .reduce((earlier, later) -> later)
          .ifPresent(found -> places.putIfAbsent(found.group(1), path + ":" + error.group(2)));
    }
    List<String> failed = new ArrayList<>();
    places.forEach((name, place) -> failed.add(name + " (" + place + ")"));
    return failed.isEmpty()
        ? "`lake build` failed with exit code " + build.exit()
        : "`lake build` failed in " + String.join(", ", failed);
  }

  private static List<String> axioms(String theorem, String output) throws Tool.Failure {
    Matcher listed =
        Pattern.compile(Pattern.quote("'" + theorem + "'") + " depends on axioms: \\[([^\\]]*)]")
            .matcher(output);
    if (!listed.find()) throw new Tool.Failure("Lean did not print the axioms of " + theorem);
    List<String> axioms = List.of(listed.group(1).split(",\\s*", -1));
    for (String axiom : axioms) {
      if (!STANDARD.contains(axiom))
        throw new Tool.Failure(theorem + " rests on " + axiom + ", which is not a standard axiom");
    }
    return axioms;
  }
}
