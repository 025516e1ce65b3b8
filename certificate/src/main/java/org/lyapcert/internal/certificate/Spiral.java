package org.lyapcert.internal.certificate;

/** What shows that a run which is not linear comes from members of the classes. */
public record Spiral(int horizon) {}
