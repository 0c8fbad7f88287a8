package org.covlink.config;

import org.covlink.internal.text.Spelling;

/**
 * Input that the user can mend. The message states the problem and the cure in one line; the
 * command line prints it without a stack trace and exits with 2.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from the problem and its cure. */
  public BadInputException(String message) {
    super(Spelling.oneLine(message));
  }

  /** Creates the exception from the problem and its cure, keeping what revealed it. */
  public BadInputException(String message, Throwable cause) {
    super(Spelling.oneLine(message), cause);
  }

  /** Returns the same problem with its place, such as a file and line, put in front. */
  public BadInputException at(Object place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }
}
