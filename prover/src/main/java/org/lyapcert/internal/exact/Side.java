package org.lyapcert.internal.exact;

import org.lyapcert.internal.sdp.InteriorPoint;
import org.lyapcert.internal.sdp.Reals;
import org.lyapcert.internal.sdp.Sdp;

/** A least value as a program for the solver, whose rows are either entries or variables. */
sealed interface Side permits EntrySide, MultiplierSide {
  Sdp sdp();

  /** A point of the solver with x as the program's blocks, or the reverse. */
  InteriorPoint.Iterate view(InteriorPoint.Iterate point);

  /** The scaled variables at a point that has been viewed. */
  Reals variables(InteriorPoint.Iterate viewed);
}
