package org.lyapcert.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.lyapcert.internal.coq.CoqProject;
import org.lyapcert.internal.coq.Coqc;
import org.lyapcert.internal.export.Export;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.lean.Lake;
import org.lyapcert.internal.lean.LeanExport;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.verifier.Verified;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert export}. */
@Command(
    name = "export",
    description = "Verify a certificate, and write its theorem and proof for a proof assistant.",
    footer = {
      "%nExamples:",
      "  lyapcert export gradient-descent.cert.json --to lean -o gradient-descent-lean",
      "  lyapcert export gradient-descent.cert.json --to coq -o gradient-descent --check"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private Path file;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "lean|coq",
      description = "The proof assistant.")
  private String target;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write; it is made if need be.")
  private Path folder;

  @Option(names = "--check", description = "Also run the proof assistant on it.")
  private boolean check;

  ExportCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    try {
      return switch (target.toLowerCase(Locale.ROOT)) {
        case "lean" -> lean(Certificates.verify(session.files, file));
        case "coq" -> coq(Certificates.verify(session.files, file));
        default -> throw new UserError("--to takes lean or coq, not `" + target + "`");
      };
    } catch (NotExportable e) {
      throw new UserError(file + ": cannot be exported: " + e.getMessage());
    }
  }

  private int lean(Verified verified) {
    PrintWriter out = session.out;
    PrintWriter err = session.err;
    LeanExport project = LeanExport.of(verified);
    try (Export export = Export.open(session.files, folder, err::println)) {
      export.write(project.files(), file);
      Path result = folder.resolve("Result");
      out.println("statement: " + result.resolve("Statement.lean"));
      out.println("proof: " + result.resolve("Proof.lean"));
      if (!project.remarks().isEmpty()) out.println("optlib: " + result.resolve("Link.lean"));
      project.remarks().forEach(remark -> out.println("  " + remark));
      out.flush();
      Lake lake = Lake.in(Objects.requireNonNullElse(System.getenv("PATH"), "")).orElse(null);
      if (!check || lake == null) {
        err.println(
            check
                ? "not checked: there is no lake on the PATH\n  hint: install Lean with elan"
                : "not checked: Lean has not compiled this; run `lake build` there, or add --check");
        return check ? Exit.UNDECIDED : Exit.PROVED;
      }
      try {
        List<String> axioms =
            lake.build(session.files.resolve(folder), project.theorems(), err::println);
        out.println("Lean has built the project. It rests on " + String.join(", ", axioms) + ".");
        return Exit.PROVED;
      } catch (Lake.Failure | IOException e) {
        err.println("not checked: " + e.getMessage());
        return Exit.UNDECIDED;
      }
    }
  }

  private int coq(Verified verified) {
    PrintWriter out = session.out;
    PrintWriter err = session.err;
    Map<String, String> project = CoqProject.files(verified);
    try (Export export = Export.open(session.files, folder, err::println)) {
      export.write(project, file);
      out.println("statement: " + folder.resolve("Statement.v"));
      out.println("proof: " + folder.resolve("Proof.v"));
      if (!check) return Exit.PROVED;
      Coqc coqc = Coqc.find().orElse(null);
      if (coqc == null) {
        err.println(
            "not checked: there is no coqc or rocq on the PATH\n  hint: install Coq 8.16 or Rocq 9");
        return Exit.UNDECIDED;
      }
      try {
        List<String> axioms = coqc.check(session.files.resolve(folder));
        out.println(
            "Coq has checked the theorem. It rests on these axioms of the standard library:");
        axioms.forEach(axiom -> out.println("  " + axiom));
        return Exit.PROVED;
      } catch (Coqc.Failure | IOException e) {
        err.println("not checked: " + e.getMessage());
        return Exit.UNDECIDED;
      }
    }
  }
}
