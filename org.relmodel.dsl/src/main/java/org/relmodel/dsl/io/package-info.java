/** What every front end takes from its user and writes to disk: typed numbers, and whole files. */
package org.relmodel.dsl.io;
