/**
 * Chains with labelled sets and rewards, and the compressed form that results from making some of
 * the sets absorbing.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.chain;

import org.apiguardian.api.API;
