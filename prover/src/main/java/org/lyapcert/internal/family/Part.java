package org.lyapcert.internal.family;

import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.unroll.Run;

/** One identity's program, with the run whose range it must cover. */
public record Part(Program program, Run run) {}
