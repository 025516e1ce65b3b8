package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.equal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.outline.Proof.Known;
import org.lyapcert.internal.outline.Term.Kind;

/** The steps of a block under construction, and of the blocks that are open inside it. */
final class Steps {
  private record Frame(Set<Term> variables, Set<String> facts, List<Proof.Step> steps) {}

  private final Names names;
  private final Deque<Frame> frames = new ArrayDeque<>();

  Steps(Names names) {
    this.names = names;
    open(List.of());
  }

  /** The steps of a block that is proved apart, and whose names hide none of these. */
  Steps inner() {
    return new Steps(names);
  }

  Term variable(String stem, Sort sort) {
    return Terms.variable(names.numbered(stem), sort);
  }

  String name(String stem) {
    return names.numbered(stem);
  }

  Known have(String stem, Term claim, Proof proof) {
    return have(stem, claim, proof, "");
  }

  Known have(String stem, Term claim, Proof proof, String note) {
    String name = names.numbered(stem);
    Frame frame = frame(claim, proof);
    frame.facts.add(name);
    frame.steps.add(new Proof.Have(name, claim, proof, note));
    return new Known(name, claim);
  }

  /** The equation of a term with a new opaque variable. */
  Known let(String stem, Term value) {
    Term variable = variable(stem, value.sort());
    String name = names.numbered("e");
    Frame frame = frame(value, Lemma.SAME.at(value));
    frame.facts.add(name);
    frame.variables.add(variable);
    frame.steps.add(new Proof.Let(name, value, variable));
    return new Known(name, equal(value, variable));
  }

  /** The outermost block in which a step makes sense, so that later steps can use it too. */
  private Frame frame(Term term, Proof proof) {
    if (frames.size() == 1) return frames.getLast();
    Set<String> cited = new HashSet<>();
    mention(proof, cited);
    for (Frame frame : frames) {
      if (frame.variables.stream().anyMatch(term::mentions)
          || cited.stream().anyMatch(frame.facts::contains)) return frame;
    }
    return frames.getLast();
  }

  void open(List<Term> variables) {
    frames.push(new Frame(new HashSet<>(variables), new HashSet<>(), new ArrayList<>()));
  }

  /** Ends the innermost block, without the steps that its result does not need. */
  Proof close(List<String> introduced, Proof result) {
    Set<String> needed = new HashSet<>();
    mention(result, needed);
    Deque<Proof.Step> kept = new ArrayDeque<>();
    List<Proof.Step> steps = frames.pop().steps;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Proof.Step step = steps.get(i);
      boolean used =
          step instanceof Proof.Let let
              ? needed.contains(let.name()) || needed.contains(let.variable().name())
              : needed.contains(((Proof.Have) step).name());
      if (!used) continue;
      kept.push(step);
      mention(step, needed);
    }
    return new Proof.Block(introduced, List.copyOf(kept), result);
  }

  private static void mention(Proof.Step step, Set<String> names) {
    if (step instanceof Proof.Let let) mention(let.value(), names);
    if (step instanceof Proof.Have have) {
      mention(have.claim(), names);
      mention(have.proof(), names);
    }
  }

  private static void mention(Proof proof, Set<String> names) {
    if (proof instanceof Proof.Apply p) {
      p.arguments().forEach(term -> mention(term, names));
      p.premises().forEach(premise -> mention(premise, names));
    } else if (proof instanceof Proof.Use p) {
      names.add(p.name());
      p.arguments().forEach(term -> mention(term, names));
      p.premises().forEach(premise -> mention(premise, names));
    } else if (proof instanceof Proof.Algebra p) {
      Stream.of(p.rewrites(), p.nonzero(), p.roots())
          .flatMap(List::stream)
          .forEach(known -> names.add(known.name()));
    } else if (proof instanceof Proof.Block p) {
      p.steps().forEach(step -> mention(step, names));
      mention(p.result(), names);
    } else if (proof instanceof Proof.Cases p) {
      mention(p.nonnegative(), names);
      mention(p.nonpositive(), names);
    }
  }

  private static void mention(Term term, Set<String> names) {
    if (term.is(Kind.VARIABLE)) names.add(term.name());
    term.args().forEach(arg -> mention(arg, names));
  }
}
