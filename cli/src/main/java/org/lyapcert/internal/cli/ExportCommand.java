package org.lyapcert.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.export.Export;
import org.lyapcert.internal.export.Project;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.lean.Lake;
import org.lyapcert.internal.lean.Mathlib;
import org.lyapcert.internal.outline.NotExportable;
import org.lyapcert.internal.process.Tool;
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

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Lean: the theorem's name. Theorems of different names can share a folder.")
  private @Nullable String name;

  @Option(
      names = "--mathlib",
      paramLabel = "optlib|recent",
      description =
          "Lean: the Mathlib to pin. Only optlib's has links to optlib (default: optlib).")
  private @Nullable String mathlib;

  @Option(names = "--check", description = "Also run the proof assistant on it.")
  private boolean check;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time limit of --check. Also 90s or 5m (default: 1h).")
  private @Nullable String timeout;

  ExportCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    boolean lean = target.equalsIgnoreCase("lean");
    if (!lean && !target.equalsIgnoreCase("coq"))
      throw new UserError("--to takes lean or coq, not `" + target + "`");
    if (timeout != null && !check) throw new UserError("--timeout goes with --check");
    if (!lean && (name != null || mathlib != null))
      throw new UserError("--name and --mathlib go with --to lean");
    Duration limit = timeout == null ? Lake.DEFAULT_LIMIT : SearchOptions.limit(timeout);
    Mathlib version = version();
    Verified verified = Certificates.verify(session.files, file);
    Path real = session.files.resolve(folder);
    try (Export export = new Export(session.files, folder, session.err::println)) {
      Project project =
          export.write(
              () -> lean ? Project.lean(verified, name, version, real) : Project.coq(verified),
              file);
      project.summary(folder).forEach(session.out::println);
      if (check) session.out.println(project.check(real, limit, session.err::println));
      else if (lean)
        session.err.println(
            "not checked: Lean has not compiled this; run `lake build` there, or add --check");
      return Exit.PROVED;
    } catch (NotExportable e) {
      throw UserError.at(file, 0, "cannot be exported: " + e.getMessage(), "");
    } catch (Tool.Failure | IOException e) {
      session.err.println("not checked: " + e.getMessage());
      return Exit.UNDECIDED;
    }
  }

  private Mathlib version() {
    if (mathlib == null) return Mathlib.OPTLIB;
    return Stream.of(Mathlib.values())
        .filter(version -> version.name().equalsIgnoreCase(mathlib))
        .findFirst()
        .orElseThrow(
            () -> new UserError("--mathlib takes optlib or recent, not `" + mathlib + "`"));
  }
}
