package org.lyapcert.internal.exact;

import java.util.Map;

/** Vectors that a block must annihilate, by pivot: each is 1 at its own and 0 at the others. */
public record Kernel(int block, Map<Integer, Affine> vectors) {}
