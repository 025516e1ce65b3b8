package org.lyapcert.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.files.Certificates;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.plot.Picture;
import org.lyapcert.internal.plot.RunFigure;
import org.lyapcert.internal.report.Json;
import org.lyapcert.internal.report.Report;
import org.lyapcert.internal.report.RunPlot;
import org.lyapcert.internal.search.Outcome;

/** Hands over the result of one search: its certificate, its picture, and its text or JSON. */
final class Delivery {
  private final Session session;
  private final @Nullable Path output;
  private final @Nullable Picture picture;
  private final boolean json;

  /** Refuses at once what could not be written after the search. */
  Delivery(
      Session session,
      List<Path> inputs,
      @Nullable Path output,
      @Nullable Path plot,
      boolean json) {
    this.session = session;
    this.output = output;
    this.picture = plot == null ? null : new Picture(plot);
    this.json = json;
    for (Path input : inputs) {
      session.files.checkOutput(output, input);
      session.files.checkOutput(plot, input);
    }
    session.files.checkApart(output, plot);
  }

  int deliver(Outcome outcome, ProblemFile problem, Search search) {
    return deliver(
        outcome, kept -> Json.outcome(outcome, problem.text(), kept, search.digits()), "");
  }

  /** Gives the exit code. The object is made for the path of the certificate, if there is one. */
  int deliver(Outcome outcome, Function<@Nullable Path, ObjectNode> object, String details) {
    Path kept = Certificates.save(session.files, outcome, output);
    Path drawn = picture == null ? null : draw(outcome, picture);
    if (json) {
      ObjectNode node = object.apply(kept);
      if (picture != null) node.put("plot", drawn == null ? null : drawn.toString());
      session.out.println(Json.text(node));
    } else session.out.print(Report.text(outcome, kept, drawn) + details);
    return Exit.of(outcome.status());
  }

  private @Nullable Path draw(Outcome outcome, Picture target) {
    RunFigure figure = RunPlot.of(outcome);
    if (figure == null) {
      session.err.println(
          "no plot: no instance was found to draw\n  hint: pin any parameters with --set, or try --tight");
      return null;
    }
    target.write(session.files, figure);
    return target.path();
  }
}
