package org.lyapcert.internal.exact;

import java.util.List;
import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;

/** The solver's rows are the entries of the program's blocks: the side for many facts. */
final class EntrySide implements Side {
  private final StandardForm form;
  private final Sdp sdp;

  EntrySide(StandardForm form, int variable) {
    this.form = form;
    Reals objective = form.row(Affine.of(variable), -form.scaling.variable(variable));
    List<Reals> rows = form.constraints(List.of(objective));
    Reals one = form.row(Affine.of(Program.ONE), -form.scaling.variable(Program.ONE));
    one.set(form.cone.length(), 1);
    Reals unused = one.zeros(one.size()); // the margin's place must stay bounded
    unused.set(0, 1);
    unused.set(form.cone.length(), 1);
    rows.addAll(List.of(one, unused));
    this.sdp = new Sdp(form.cone, rows, objective);
  }

  @Override
  public Sdp sdp() {
    return sdp;
  }

  @Override
  public InteriorPoint.Iterate view(InteriorPoint.Iterate point) {
    return point;
  }

  @Override
  public Reals variables(InteriorPoint.Iterate viewed) {
    return form.variables(viewed.x());
  }
}
