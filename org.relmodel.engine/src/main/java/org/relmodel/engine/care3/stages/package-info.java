/**
 * Stages of identical modules, their faults and their critical pairs, as CARE III describes a
 * system: the declarations, their lowering to rules, and the exact solution of those.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.care3.stages;

import org.apiguardian.api.API;
