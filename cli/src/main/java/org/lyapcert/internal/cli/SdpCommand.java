package org.lyapcert.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.audit.OutsideSolver;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.job.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lyapcert sdp}. */
@Command(
    name = "sdp",
    description = "Write a problem's semidefinite program in SDPA sparse format.",
    footer = {
      "%nExamples:",
      "  lyapcert sdp examples/gradient-descent.lyap --value 0.82 -o gd.dat-s",
      "  csdp gd.dat-s gd.sol",
      "  lyapcert audit examples/gradient-descent.lyap --value 0.82 --solution gd.sol"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SdpCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(paramLabel = "FILE", description = "The problem.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.dat-s",
      description = "Where to write the program (default: NAME.dat-s, here).")
  private @Nullable Path output;

  @Option(
      names = "--value",
      paramLabel = "V",
      description =
          "The rate ρ or the bound to prove (default: the stated rate, a rate a little above the least, or the least bound).")
  private @Nullable String value;

  @Option(names = "--factor", description = "The value is the factor ρ², not the rate ρ.")
  private boolean factor;

  @Mixin private SearchOptions options;

  SdpCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    ProblemFile problem = session.files.problem(file);
    Path target = output == null ? Path.of(problem.stem() + ".dat-s") : output;
    session.files.checkOutput(target, file);
    Search search = options.search(session);
    JitCompiler.suitMany(List.of(problem), search, List.of(file));
    OutsideSolver.Program program = new OutsideSolver(problem, search, value, factor).program();
    session.files.write(target, program.text());
    session.out.println(program.description() + "\nprogram: " + target);
    return Exit.PROVED;
  }
}
