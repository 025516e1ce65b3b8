package org.lyapcert.internal.outline;

import java.util.Locale;

/** The functions and constants that each target's library defines. Terms hold them as VARIABLEs. */
public enum Constant {
  /** The empty list of choices. */
  NO_CHOICE,
  /** chose i past: the list of choices with i in front. */
  CHOSE,
  /** The empty list of probabilities. */
  NO_WEIGHT,
  /** weight q p: the list of probabilities with q in front. */
  WEIGHT,
  /**
   * average p k F: the mean of F over all lists of k choices, each from 1 on with the weights p.
   */
  AVERAGE;

  public String identifier() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Term term() {
    Sort sort =
        switch (this) {
          case NO_CHOICE -> Sort.CHOICES;
          case CHOSE -> Sort.function(Sort.NATURAL, Sort.function(Sort.CHOICES, Sort.CHOICES));
          case NO_WEIGHT -> Sort.WEIGHTS;
          case WEIGHT -> Sort.function(Sort.REAL, Sort.function(Sort.WEIGHTS, Sort.WEIGHTS));
          case AVERAGE ->
              Sort.function(
                  Sort.WEIGHTS,
                  Sort.function(
                      Sort.NATURAL,
                      Sort.function(Sort.function(Sort.CHOICES, Sort.REAL), Sort.REAL)));
        };
    return Terms.variable(identifier(), sort);
  }
}
