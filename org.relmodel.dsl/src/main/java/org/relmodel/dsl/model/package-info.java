/** The language as a format of the analyses: its loaded models and their instances. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.model;

import org.apiguardian.api.API;
