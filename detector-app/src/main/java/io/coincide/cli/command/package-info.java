/**
 * A class for each command, which wires the other packages together and does no work itself.
 */
package io.coincide.cli.command;
