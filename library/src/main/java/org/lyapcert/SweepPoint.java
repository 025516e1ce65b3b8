package org.lyapcert;

import java.util.Map;
import java.util.Optional;

/**
 * One point of a sweep. It has a result, or else a mistake.
 *
 * @param values the exact value of each swept name
 * @param mistake why these values make the problem invalid
 */
public record SweepPoint(
    Map<String, String> values, Optional<Result> result, Optional<String> mistake) {}
