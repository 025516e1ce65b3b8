package org.lyapcert.internal.problem;

/** A place in a problem file, counted from 1. */
public record Position(int line, int column) {}
