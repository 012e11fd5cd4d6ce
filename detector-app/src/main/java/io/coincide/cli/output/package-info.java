/**
 * Results as people read them: tables, summaries and the files of a run.
 */
package io.coincide.cli.output;
