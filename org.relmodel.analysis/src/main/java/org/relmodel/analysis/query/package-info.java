/** The questions that can be asked of a model, and the one service that answers them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.query;

import org.apiguardian.api.API;
