package org.covlink.estimate;

/** What the phases in a capture's measurements are worth. */
public enum Phases {
  /** The slots of a snapshot share one phase reference. */
  KEPT,
  /** Each slot has an unknown phase of its own, which the receiver's chains share. */
  PER_SLOT,
  /** The receiver reports powers alone. The measurements are their square roots, |y|. */
  NONE
}
