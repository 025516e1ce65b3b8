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
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.verifier.Verified;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lyapcert export}. */
@Command(
    name = "export",
    description = "Verify a certificate, and write its theorem and proof for a proof assistant.",
    footer = {
      "%nExamples:",
      "  lyapcert export gradient-descent.cert.json --to coq -o gradient-descent --check"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CERT", description = "The certificate.")
  private Path file;

  @Option(names = "--to", required = true, paramLabel = "coq", description = "The proof assistant.")
  private String target;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write; it is made if need be.")
  private Path folder;

  @Option(names = "--check", description = "Also run the proof assistant on it.")
  private boolean check;

  @Override
  public Integer call() {
    try {
      return switch (target.toLowerCase(Locale.ROOT)) {
        case "coq" -> coq(Certificates.verify(file));
        default -> throw new UserError("--to takes coq, not `" + target + "`");
      };
    } catch (NotExportable e) {
      throw new UserError(file + ": cannot be exported: " + e.getMessage());
    }
  }

  /** Writes files, by their paths in the folder. Any other file there is left alone. */
  private void write(Map<String, String> files) {
    TextFiles.makeFolder(folder);
    for (String name : files.keySet()) {
      TextFiles.makeFolder(
          Objects.requireNonNull(folder.resolve(name).toAbsolutePath().getParent()));
      TextFiles.checkOutput(folder.resolve(name), file);
    }
    files.forEach((name, text) -> TextFiles.write(folder.resolve(name), text));
  }

  private int coq(Verified verified) {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    write(CoqProject.files(verified));
    out.println("statement: " + folder.resolve("Statement.v"));
    out.println("proof: " + folder.resolve("Proof.v"));
    if (!check) return Exit.PROVED;
    Coqc coqc = Coqc.find().orElse(null);
    if (coqc == null) {
      err.println("not checked: there is no coqc on the PATH\n  hint: install Coq 8.16");
      return Exit.UNDECIDED;
    }
    try {
      List<String> axioms = coqc.check(folder);
      out.println("Coq has checked the theorem. It rests on these axioms of the standard library:");
      axioms.forEach(axiom -> out.println("  " + axiom));
      return Exit.PROVED;
    } catch (Coqc.Failure | IOException e) {
      err.println("not checked: " + e.getMessage());
      return Exit.UNDECIDED;
    }
  }
}
