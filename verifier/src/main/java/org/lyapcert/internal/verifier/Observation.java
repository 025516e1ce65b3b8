package org.lyapcert.internal.verifier;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A sample in coordinates.
 *
 * @param vectors the blocks of its point, and then those of its output
 */
record Observation(List<List<Scalar>> vectors, Scalar value) {
  static Observation of(Sample sample, Instance instance) {
    return new Observation(
        Stream.concat(sample.point().blocks().stream(), sample.output().blocks().stream())
            .map(instance::of)
            .toList(),
        instance.of(sample.value()));
  }

  /** A sample of unknowns whose names begin with a prefix. */
  static Sample unknown(Oracle oracle, String prefix) {
    int blocks = oracle.domain().size();
    List<Vec> atoms =
        IntStream.range(0, 2 * blocks).mapToObj(t -> Vec.of(atom(prefix, t))).toList();
    return new Sample(
        new Tuple(atoms.subList(0, blocks)),
        new Tuple(atoms.subList(blocks, 2 * blocks)),
        oracle.kind() == OracleKind.FUNCTION ? Form.unknown(prefix) : Form.ZERO);
  }

  static Atom atom(String prefix, int index) {
    return new Atom(prefix + index, "");
  }

  /** An instance in which that sample is this one, and all else is zero. */
  Instance as(String prefix, Instance space) {
    Map<String, List<Scalar>> named = new HashMap<>();
    for (int t = 0; t < vectors.size(); t++) named.put(atom(prefix, t).name(), vectors.get(t));
    return new Instance(space.metric(), Map.of(), named, Map.of(prefix, value));
  }
}
