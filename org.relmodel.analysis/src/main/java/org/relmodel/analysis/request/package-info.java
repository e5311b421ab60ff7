/** What a solve or a simulation is asked for. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.request;

import org.apiguardian.api.API;
