/** The commands. */
@API(status = API.Status.INTERNAL)
package org.relmodel.cli.command;

import org.apiguardian.api.API;
