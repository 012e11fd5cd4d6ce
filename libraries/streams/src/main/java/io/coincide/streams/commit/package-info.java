/**
 * What the processor needs of a commit, and the Processor API does not give. These two classes hold every use of the
 * internals of Kafka Streams. Not part of the API.
 */
package io.coincide.streams.commit;
