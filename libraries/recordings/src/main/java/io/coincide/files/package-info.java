/**
 * Recordings as people save them, read into samples in time order; scores and alerts written to files.
 */
package io.coincide.files;
