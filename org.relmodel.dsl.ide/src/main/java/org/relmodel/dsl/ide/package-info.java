/**
 * Editing services in terms of text offsets, which know no editor and no protocol. Each is a
 * function of one immutable snapshot, and works however broken the text is.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide;

import org.apiguardian.api.API;
