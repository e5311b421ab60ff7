/** CARE II's coverage model: competing fault detectors. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.care2.detection;

import org.apiguardian.api.API;
