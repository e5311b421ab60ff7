/**
 * Turns any text into a tree. Misspelt keywords and unclosed blocks are repaired in the tokens, and
 * broken statements are skipped, so that one error gives one message, in the model's own terms.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.syntax;

import org.apiguardian.api.API;
