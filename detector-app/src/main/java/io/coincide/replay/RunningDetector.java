package io.coincide.replay;

import io.coincide.kafka.Application;
import io.coincide.kafka.Cluster;
import io.coincide.kafka.wire.TopicFormats;

/** A detector that this process has started, and the way to its topics. */
public record RunningDetector(Cluster cluster, Application application, TopicFormats formats) {}
