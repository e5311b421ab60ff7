/** Estimates the answers for an instance from random missions. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.simulate;

import org.apiguardian.api.API;
