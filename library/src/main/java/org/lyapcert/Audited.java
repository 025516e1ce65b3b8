package org.lyapcert;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.lyapcert.internal.audit.Audit;

/** The verdict on someone's number. Its own numbers are in the unit that was audited. */
public final class Audited {
  private final Audit audit;

  Audited(Audit audit) {
    this.audit = audit;
  }

  /**
   * The verdict, with its proof or counterexample. Its rates are ρ even if a factor was audited.
   */
  public Result result() {
    return new Result(audit.outcome());
  }

  /** The least value that was proved. */
  public Optional<Result.Value> nearest() {
    return Result.value(audit.provable(), RoundingMode.CEILING);
  }

  /** The audited value less the nearest; its decimal is rounded to the nearest. */
  public Optional<Result.Value> gap() {
    return Result.value(audit.gap(), RoundingMode.HALF_EVEN);
  }

  /** Innocent explanations of the number, such as rounding. They never change the verdict. */
  public List<String> remarks() {
    return audit.remarks();
  }
}
