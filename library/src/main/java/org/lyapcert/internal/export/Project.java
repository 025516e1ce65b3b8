package org.lyapcert.internal.export;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.coq.CoqProject;
import org.lyapcert.internal.coq.Coqc;
import org.lyapcert.internal.lean.Lake;
import org.lyapcert.internal.lean.LeanExport;
import org.lyapcert.internal.lean.Mathlib;
import org.lyapcert.internal.process.Tool;
import org.lyapcert.internal.verifier.Verified;

/** A theorem and its proof, as the files of one proof assistant. */
public interface Project {
  /** The text of each file, by its path in the folder. */
  Map<String, String> files();

  /** The paths that an earlier export may have written, and that would now be wrong. */
  default List<String> stale() {
    return List.of();
  }

  /** Lines that say what is where. */
  List<String> summary(Path folder);

  /** Runs the proof assistant on the written files, and says on which axioms the theorem rests. */
  String check(Path folder, Duration limit, Consumer<String> progress)
      throws IOException, Tool.Failure;

  static Project coq(Verified verified) {
    return new Coq(CoqProject.files(verified));
  }

  /** Reads the project that may be in the folder already, since several theorems can share one. */
  static Project lean(Verified verified, @Nullable String name, Mathlib mathlib, Path folder) {
    return new Lean(LeanExport.of(verified, name, mathlib, folder));
  }

  /** For Coq or Rocq. */
  record Coq(@Override Map<String, String> files) implements Project {
    @Override
    public List<String> summary(Path folder) {
      return List.of(
          "statement: " + folder.resolve("Statement.v"), "proof: " + folder.resolve("Proof.v"));
    }

    @Override
    public String check(Path folder, Duration limit, Consumer<String> progress)
        throws IOException, Tool.Failure {
      Coqc coqc =
          Coqc.find()
              .orElseThrow(
                  () ->
                      new Tool.Failure(
                          "there is no coqc or rocq on the PATH\n  hint: install Coq 8.16 or Rocq 9"));
      return "Coq has checked the theorem. It rests on these axioms of the standard library:"
          + coqc.check(folder, limit).stream()
              .map(axiom -> "\n  " + axiom)
              .collect(Collectors.joining());
    }
  }

  /** For Lean and Lake. */
  record Lean(LeanExport export) implements Project {
    @Override
    public Map<String, String> files() {
      return export.files();
    }

    @Override
    public List<String> summary(Path folder) {
      return export.summary(folder);
    }

    @Override
    public List<String> stale() {
      return export.stale();
    }

    @Override
    public String check(Path folder, Duration limit, Consumer<String> progress)
        throws IOException, Tool.Failure {
      Lake lake =
          Lake.in(Objects.requireNonNullElse(System.getenv("PATH"), ""))
              .orElseThrow(
                  () ->
                      new Tool.Failure(
                          "there is no lake on the PATH\n  hint: install Lean with elan"));
      return "Lean has built the project. It rests on "
          + String.join(", ", lake.build(folder, export, limit, progress))
          + ".";
    }
  }
}
