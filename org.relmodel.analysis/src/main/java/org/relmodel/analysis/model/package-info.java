/** What a format offers: a loaded model, its parameters and its instances. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.model;

import org.apiguardian.api.API;
