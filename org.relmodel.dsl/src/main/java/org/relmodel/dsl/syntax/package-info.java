/**
 * Turns any text into a tree. Slips are mended in the tokens and broken statements are skipped, so
 * that one mistake gives one message, in the model's own terms.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.syntax;

import org.apiguardian.api.API;
