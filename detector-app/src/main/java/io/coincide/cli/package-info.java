/**
 * The entry point. Below it, each command wires the other packages together: options in, text and an exit status out.
 */
package io.coincide.cli;
