/**
 * Reads SURE's own language, in its files and in quoted text. It builds no tree, so large files are
 * cheap to read.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.formats.sure;

import org.apiguardian.api.API;
