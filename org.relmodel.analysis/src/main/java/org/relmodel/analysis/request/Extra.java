package org.relmodel.analysis.request;

/** What may be asked in addition to the unreliability. */
public enum Extra {
  /** The terms of CARE III's method for each fault vector. */
  VECTORS,
  /** The probability of every state. */
  STATES,
  /** The likeliest paths, and the elasticities. */
  EXPLANATION,
  MEAN_LIFE,
  RELIABILITY,
  /** All of CARE II's measures, the two above among them. */
  MEASURES
}
