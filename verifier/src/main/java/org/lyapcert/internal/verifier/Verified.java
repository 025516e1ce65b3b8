package org.lyapcert.internal.verifier;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.kernel.WitnessedSigns;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Run;

/** What the verifier has checked. Nothing else can make one. */
public final class Verified {
  /** What a valid certificate says of its problem's goal. */
  public enum Verdict {
    PROVED,
    REFUTED,
    /** It holds only an instance, which attains a value and contradicts nothing stated. */
    ATTAINED
  }

  /**
   * A fact with its multiplier; of weight, squares and vector, the one that suits the fact is used.
   */
  public record Use(
      Citation citation, Fact fact, Scalar weight, List<Square> squares, Vec vector) {}

  /** A sign that holds at every step, with the two runs of its induction and the signs in each. */
  public record Bound(
      Condition claim,
      Run base,
      List<WitnessedSigns.Shown> baseSigns,
      Run step,
      List<WitnessedSigns.Shown> stepSigns) {}

  /** The identity goal = Σ uses + Σ squares of combinations of the basis + slack. */
  public record Identity(
      Obligation obligation,
      Run run,
      Form goal,
      List<Use> uses,
      List<Vec> basis,
      List<Square> squares,
      Scalar slack,
      List<WitnessedSigns.Shown> signs) {}

  /** The proof where the polynomials {@code when} are nonnegative. */
  public record Case(List<Scalar> when, Induction induction, List<Identity> identities) {}

  /**
   * A proof of the factor ρ² or the bound {@code value}, by cases that cover the range. Where the
   * cases have different factors, the value is the symbol ρ².
   */
  public record Proof(
      Scalar value, List<Bound> bounds, List<Case> cases, List<String> conditions) {}

  /**
   * A true run.
   *
   * @param value its factor of growth, or the measure, or by how much the claim fails at the step
   */
  public record Example(Run run, Instance instance, int step, Scalar value, boolean refutes) {}

  private final Certificate certificate;
  private final Problem problem;
  private final @Nullable Scalar claimed;
  private final @Nullable Proof proof;
  private final @Nullable Example example;

  Verified(
      Certificate certificate,
      Problem problem,
      @Nullable Scalar claimed,
      @Nullable Proof proof,
      @Nullable Example example) {
    this.certificate = certificate;
    this.problem = problem;
    this.claimed = claimed;
    this.proof = proof;
    this.example = example;
  }

  public Verdict verdict() {
    return proof != null
        ? Verdict.PROVED
        : example != null && example.refutes ? Verdict.REFUTED : Verdict.ATTAINED;
  }

  public Certificate certificate() {
    return certificate;
  }

  public Problem problem() {
    return problem;
  }

  /** The audited factor ρ² or bound, which stands in for any rate that the problem states. */
  public @Nullable Scalar claimed() {
    return claimed;
  }

  public @Nullable Proof proof() {
    return proof;
  }

  public @Nullable Example example() {
    return example;
  }

  /** The hypotheses about the run that the file does not state, and that the proof rests on. */
  public List<String> conditions() {
    return proof == null ? List.of() : proof.conditions;
  }
}
