/** The Markov chain that a graph becomes once some sets of its states are made absorbing. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.chain;

import org.apiguardian.api.API;
