package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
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

  /** A search that has found nothing. */
  public static Outcome undecided(String reason) {
    return new Outcome(null, null, reason);
  }

  /** The certificate of the verdict; null if the goal is undecided. */
  public @Nullable Certificate certificate() {
    return verified == null || status() == Status.UNDECIDED ? null : verified.certificate();
  }

  /** The certificate that holds the best proof, if there is one. */
  public @Nullable Verified proved() {
    Verified holder = nearest == null ? verified : nearest;
    return holder == null || holder.proof() == null ? null : holder;
  }

  /** The proved ρ or bound, if it is a number. */
  public @Nullable Scalar upper() {
    Verified holder = proved();
    return holder == null
        ? null
        : reported(holder.problem(), requireNonNull(holder.proof()).value());
  }

  /** The proved ρ or bound, if it was found as a formula in the parameters. */
  public @Nullable String formula() {
    Verified holder = proved();
    return holder == null || upper() != null ? null : holder.problem().formula();
  }

  /** What the proof assumes of the run beyond what the problem states. */
  public List<String> conditions() {
    Verified holder = proved();
    return holder == null ? List.of() : holder.conditions();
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
    Verified holder = proved();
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
