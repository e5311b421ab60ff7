/** The options that commands share. */
@API(status = API.Status.INTERNAL)
package org.relmodel.cli.option;

import org.apiguardian.api.API;
