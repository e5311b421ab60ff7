/** The text of a model, places in it, and the messages that point to them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.source;

import org.apiguardian.api.API;
