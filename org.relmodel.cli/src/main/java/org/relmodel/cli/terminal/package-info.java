/** The streams of a command, and how messages, progress and exit codes are shown on them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.cli.terminal;

import org.apiguardian.api.API;
