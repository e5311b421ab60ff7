/** CARE II's coverage model: a race of fault detectors. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.care2.detection;

import org.apiguardian.api.API;
