package org.lyapcert;

/** A certificate is malformed or wrong; the message names the part that fails. */
public final class InvalidCertificateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InvalidCertificateException(String message) {
    super(message);
  }
}
