package org.exactoverlay.internal.crs.definition;

/** A CRS cannot be understood or used. The message is a clause that a caller puts in a sentence. */
public final class CrsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public CrsException(String message) {
    super(message);
  }

  public CrsException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
