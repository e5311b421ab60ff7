/**
 * Builds the state graph of a rule model, breadth first. States are packed into words and
 * transitions into arrays of ints, so that millions of them fit.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.explore;

import org.apiguardian.api.API;
