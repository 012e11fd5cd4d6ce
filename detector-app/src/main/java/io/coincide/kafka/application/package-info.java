/** Sets up, runs and stops one instance of the Streams application. */
package io.coincide.kafka.application;
