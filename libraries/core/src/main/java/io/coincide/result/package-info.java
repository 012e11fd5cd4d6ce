/** What a detector tells its caller, as plain values. This package is part of the supported API. */
package io.coincide.result;
