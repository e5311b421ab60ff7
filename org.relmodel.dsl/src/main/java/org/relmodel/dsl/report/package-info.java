/** The report: one HTML page that needs nothing else. */
package org.relmodel.dsl.report;
