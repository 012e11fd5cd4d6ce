/**
 * The process that a command runs in: its terminal, its signals, and what it must close.
 */
package io.coincide.cli.process;
