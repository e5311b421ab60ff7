/** Expressions compiled to bytecode, where 64-bit arithmetic is proved to be exact. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.bytecode;

import org.apiguardian.api.API;
