/**
 * A class for each group of options. An option is declared once, for the flag, the variable, the file and the help.
 */
package io.coincide.cli.option;
