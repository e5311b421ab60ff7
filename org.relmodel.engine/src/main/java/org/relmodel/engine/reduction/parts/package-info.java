/**
 * Solves a model in parts where no rule ties them together. Each part has a small graph of its own,
 * and a decision diagram of the death conditions joins their probabilities.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.reduction.parts;

import org.apiguardian.api.API;
