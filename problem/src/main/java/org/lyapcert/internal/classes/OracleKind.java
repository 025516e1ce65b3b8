package org.lyapcert.internal.classes;

/** The three kinds of oracle. */
public enum OracleKind {
  FUNCTION,
  OPERATOR,
  LINEAR
}
