/** The {@code relmodel} command: its options, its tables and its exit codes. */
@API(status = API.Status.INTERNAL)
package org.relmodel.cli;

import org.apiguardian.api.API;
