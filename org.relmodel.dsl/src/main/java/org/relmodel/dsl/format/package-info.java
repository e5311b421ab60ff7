/** The one layout of a model. Only white space and the letter case of keywords change. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.format;

import org.apiguardian.api.API;
