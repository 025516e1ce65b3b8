package org.lyapcert.internal.search;

import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.verifier.Verified;

/**
 * What a search ends with.
 *
 * @param verified the certificate that decides the goal, or else one with just an instance, or null
 * @param nearest when an audited value is not proved, a proof of the best value that is
 * @param note why the goal is undecided and what to try, or what fell short; may be empty
 */
public record Outcome(@Nullable Verified verified, @Nullable Verified nearest, String note) {
  /** The three answers. The first two are the verifier's. */
  public enum Status {
    PROVED,
    REFUTED,
    UNDECIDED
  }

  public Status status() {
    if (verified == null) return Status.UNDECIDED;
    return switch (verified.verdict()) {
      case PROVED -> Status.PROVED;
      case REFUTED -> Status.REFUTED;
      case ATTAINED -> Status.UNDECIDED;
    };
  }

  /** The proved ρ or bound, if it is a number. */
  public @Nullable Scalar upper() {
    Verified holder = nearest == null ? verified : nearest;
    Verified.Proof proof = holder == null ? null : holder.proof();
    return holder == null || proof == null ? null : reported(holder.problem(), proof.value());
  }

  /** The ρ or value that a verified instance attains. */
  public @Nullable Scalar lower() {
    Verified.Example example = verified == null ? null : verified.example();
    return verified == null || example == null
        ? null
        : reported(verified.problem(), example.value());
  }

  /** Whether an instance attains the proved value. */
  public boolean isTight() {
    Verified holder = nearest == null ? verified : nearest;
    Verified.Proof proof = holder == null ? null : holder.proof();
    Verified.Example example = verified == null ? null : verified.example();
    // Two certificates have two fields, so they are compared through their text.
    return proof != null
        && example != null
        && proof.value().toString().equals(example.value().toString());
  }

  /** A certificate holds the factor ρ² of a rate, and people read ρ. */
  public static @Nullable Scalar reported(Problem problem, Scalar value) {
    if (!value.isConstant()) return null;
    return switch (problem.goal().kind()) {
      case RATE -> problem.field().unbounded().sqrt(value);
      case MAXIMIZE -> value;
      case SUMMABLE, CLAIM -> null;
    };
  }
}
